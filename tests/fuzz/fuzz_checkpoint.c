// lbout.dump as it comes, and with its checksums put right so that changes get past them.
// Links: src/comm/checkpoint_*.c src/comm/launcher.c src/comm/shared_file.c src/comm/single.c
// Links: src/lbe/restart*.c src/lbe/case/*.c src/lbe/lattice/*.c src/lbe/output/scatter.c
#include "lbe/restart.h"
#include "scratch.h"

#include <stdlib.h>
#include <string.h>

// restart.c names these two, but restart_check() calls neither.
void step_settle(Mesolat *sim) {
    (void)sim;
    abort();
}

void collision_prepare(const Collision *collision, const Slots *arrivals, Comm *comm, int threads) {
    (void)collision, (void)arrivals, (void)comm, (void)threads;
    abort();
}

// The seed's case, at the stage where the check loads every section.
static void set_up(Mesolat *sim) {
    sim->setup = (Case){.dimensions = 2,
                        .velocity_count = 9,
                        .grid = {4, 3, 1},
                        .total_steps = 10,
                        .fluid_count = 1,
                        .has_temperature = true};
    scratch_require(!comm_open(&sim->comm, &sim->error) &&
                    subdomain_split(&sim->domain, &sim->setup, 0, 1) &&
                    !space_create(&sim->space, &sim->domain, &sim->error));
    sim->space.phi[subdomain_index(&sim->domain, 0, 0, 0)] = CODE_FULL_WAY;
    sim->space.phi[subdomain_index(&sim->domain, 2, 1, 0)] = CODE_HALF_WAY;
    scratch_require(!space_finish(&sim->space, sim->comm, &sim->error) &&
                    !lattice_plan(&sim->lattice, &sim->setup, &sim->space, &sim->error) &&
                    !lattice_allocate(&sim->lattice, &sim->setup, &sim->space, &sim->error));
    sim->stage = STAGE_STARTED;
}

static void restart_from(const uint8_t *data, size_t size) {
    Mesolat sim = {.folder = (char *)scratch_write(RESTART_NAME, data, size)};
    set_up(&sim);
    restart_check(&sim);
    scratch_check_error(&sim.error);
    free(sim.results.frame_steps);
    lattice_free(&sim.lattice);
    space_free(&sim.space);
    comm_close(sim.comm);
}

static void reseal(uint8_t *data, size_t size) {
    CheckpointIndex index;
    memcpy(&index.head, data, sizeof index.head);
    size_t table_bytes = index.head.section_count * sizeof *index.sections;
    if (table_bytes > sizeof index.sections || table_bytes > size - sizeof index.head)
        return;
    size_t table = size - table_bytes, start = sizeof index.head;
    memcpy(index.sections, data + table, table_bytes);
    for (uint32_t k = 0; k < index.head.section_count; k++) {
        size_t bytes = (size_t)index.sections[k].bytes;
        if (bytes > table - start)
            break;
        index.sections[k].checksum = checkpoint_checksum(0, data + start, bytes);
        start += bytes;
    }
    index.head.file_bytes = (int64_t)size;
    index.head.checksum = checkpoint_index_checksum(&index);
    memcpy(data, &index.head, sizeof index.head);
    memcpy(data + table, index.sections, table_bytes);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    restart_from(data, size);
    uint8_t *copy = size >= sizeof(CheckpointHead) ? malloc(size) : NULL;
    if (copy) {
        reseal(memcpy(copy, data, size), size);
        restart_from(copy, size);
    }
    free(copy);
    return 0;
}
