#include "support/pattern.h"

static void sample_pattern(void *context, const int64_t first[3], int count, Sample *sample) {
    const Case *setup = context;
    for (int i = 0; i < count; i++) {
        int64_t node = first[0] + i + setup->grid[0] * (first[1] + setup->grid[1] * first[2]);
        for (int field = 0; field < case_field_count(setup); field++)
            sample->value[field][i] = node ? (double)node + field / 64.0 : 0;
        for (int axis = 0; axis < 3; axis++)
            sample->velocity[axis][i] = -((double)node + axis / 4.0);
        sample->phi[i] = (int16_t)(node % 855);
    }
}

FrameSource pattern_source(Comm *comm, const char *folder, Case *setup) {
    return (FrameSource){.comm = comm,
                         .folder = folder,
                         .setup = setup,
                         .box = {.high = {setup->grid[0], setup->grid[1], setup->grid[2]}},
                         .reynolds = 100,
                         .sample = sample_pattern,
                         .context = setup};
}
