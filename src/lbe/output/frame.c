#include "lbe/output/frame.h"

#include "base/file.h"
#include "lbe/case/fields.h"
#include "lbe/output/plot3d.h"
#include "lbe/output/plot3d_index.h"

#include <stdio.h>
#include <string.h>

// The arrays of a .q file, which those of the .f file follow in the scatter.
enum { SLOT_SCALAR, SLOT_VELOCITY, SLOT_PHI = SLOT_VELOCITY + 3, SLOT_COUNT };
enum { FILE_NAME_SIZE = 32 };

_Static_assert(SLOT_COUNT + MOST_NAMED_FIELDS <= SCATTER_MOST_ARRAYS, "all fields fit a scatter");

typedef struct {
    const FrameSource *source;
    NamedField scalar, functions[MOST_NAMED_FIELDS];
    int function_count;
    char solution_path[PATH_SIZE], functions_path[PATH_SIZE];
} Frame;

static Scatter new_scatter(const FrameSource *source, ScatterEncoder *encode, const void *context) {
    return (Scatter){.grid = source->setup->grid,
                     .box = source->box,
                     .threads = source->threads,
                     .encode = encode,
                     .context = context};
}

static void encode_positions(const void *context, const int64_t first[3], int count,
                             char *const out[]) {
    const Case *setup = context;
    double positions[SAMPLE_NODES];
    for (int axis = 0; axis < 3; axis++) {
        for (int i = 0; i < count; i++)
            positions[i] = (double)(first[axis] + (axis == 0 ? i : 0)) * setup->dx;
        plot3d_encode(setup->output_encoding, positions, count, out[axis]);
    }
}

Status frame_write_grid(const FrameSource *source, Error *error) {
    const Case *setup = source->setup;
    Plot3dHeader header = {
        .kind = PLOT3D_GRID, .encoding = setup->output_encoding, .array_count = 3};
    Scatter scatter = new_scatter(source, encode_positions, setup);
    char path[PATH_SIZE];
    Record body;
    if (file_join(path, source->folder, PLOT3D_GRID_NAME, error) ||
        plot3d_begin(source->comm, path, &header, &scatter, &body, error))
        return error->status;
    scatter_write(&scatter, error);
    return comm_file_finish(body.file, false, error);
}

static void encode_field(const Case *setup, const NamedField *field, const Sample *sample,
                         int count, char *out) {
    const double *values = sample->value[field->number];
    double fractions[SAMPLE_NODES];
    for (int i = 0; field->is_fraction && i < count; i++) {
        double total = 0;
        for (int fluid = 0; fluid < setup->fluid_count; fluid++)
            total += sample->value[fluid][i];
        fractions[i] = total != 0 ? values[i] / total : 0;
    }
    plot3d_encode(setup->output_encoding, field->is_fraction ? fractions : values, count, out);
}

static void encode_fields(const void *context, const int64_t first[3], int count,
                          char *const out[]) {
    const Frame *frame = context;
    const Case *setup = frame->source->setup;
    Sample sample;
    frame->source->sample(frame->source->context, first, count, &sample);

    encode_field(setup, &frame->scalar, &sample, count, out[SLOT_SCALAR]);
    for (int axis = 0; axis < 3; axis++)
        plot3d_encode(setup->output_encoding, sample.velocity[axis], count,
                      out[SLOT_VELOCITY + axis]);
    double codes[SAMPLE_NODES];
    for (int i = 0; i < count; i++)
        codes[i] = sample.phi[i];
    plot3d_encode(setup->output_encoding, codes, count, out[SLOT_PHI]);
    for (int i = 0; i < frame->function_count; i++)
        encode_field(setup, &frame->functions[i], &sample, count, out[SLOT_COUNT + i]);
}

// output_scalar goes in the .q file, and every other field in the .f file.
static Status choose_fields(Frame *frame, Error *error) {
    const Case *setup = frame->source->setup;
    const char *name = setup->output_scalar;
    NamedField fields[MOST_NAMED_FIELDS];
    int count = fields_list(setup, fields);
    // The default names no field in a case without fluids, whose first field then takes its place.
    bool is_default = !*name || strcmp(name, "density_0") == 0;
    int chosen = is_default ? 0 : fields_find(setup, name);
    if (chosen < 0 || chosen >= count)
        return error_add(error, STATUS_BAD_INPUT,
                         "output_scalar: this case has no field '%s'; name one that it has", name);
    frame->scalar = fields[chosen];
    for (int i = 0; i < count; i++)
        if (i != chosen)
            frame->functions[frame->function_count++] = fields[i];
    return STATUS_OK;
}

static Status choose_paths(Frame *frame, long long number, Error *error) {
    char solution[FILE_NAME_SIZE], functions[FILE_NAME_SIZE];
    snprintf(solution, sizeof solution, PLOT3D_SOLUTION_NAME, number);
    snprintf(functions, sizeof functions, PLOT3D_FUNCTIONS_NAME, number);
    if (file_join(frame->solution_path, frame->source->folder, solution, error))
        return error->status;
    return file_join(frame->functions_path, frame->source->folder, functions, error);
}

static Status write_fields(const Frame *frame, int64_t step, Error *error) {
    const FrameSource *source = frame->source;
    const Case *setup = source->setup;
    Scatter scatter = new_scatter(source, encode_fields, frame);
    Record solution, functions = {0};
    Plot3dHeader header = {.kind = PLOT3D_SOLUTION,
                           .encoding = setup->output_encoding,
                           .array_count = SLOT_COUNT,
                           .conditions = {setup->sound_speed, 1, source->reynolds, (double)step}};
    if (plot3d_begin(source->comm, frame->solution_path, &header, &scatter, &solution, error))
        return error->status;
    if (frame->function_count > 0) {
        header.kind = PLOT3D_FUNCTIONS;
        header.array_count = frame->function_count;
        plot3d_begin(source->comm, frame->functions_path, &header, &scatter, &functions, error);
    }
    if (!error->status)
        scatter_write(&scatter, error);
    // The .q file comes last, so that it never appears without its .f file.
    if (functions.file)
        comm_file_finish(functions.file, false, error);
    return comm_file_finish(solution.file, false, error);
}

static void announce(const Frame *frame, int64_t number, const int64_t *steps, Error *error) {
    const FrameSource *source = frame->source;
    Plot3dIndex index = {.encoding = source->setup->output_encoding,
                         .functions = frame->functions,
                         .function_count = frame->function_count,
                         .steps = steps,
                         .frame_count = number + 1};
    char newest[PATH_SIZE];
    if (!plot3d_index_write(&index, source->folder, error) &&
        !file_join(newest, source->folder, "lbout.q", error))
        file_link(frame->solution_path, newest, error);
}

Status frame_write(const FrameSource *source, int64_t number, const int64_t *steps, Error *error) {
    Frame frame = {.source = source};
    if (choose_fields(&frame, error) || choose_paths(&frame, number, error) ||
        write_fields(&frame, steps[number], error))
        return error->status;
    if (comm_rank(source->comm) == 0)
        announce(&frame, number, steps, error);
    return comm_agree(source->comm, error);
}
