// dpdout.dump, and the averages that go on from it.
// Links: src/comm/checkpoint_*.c src/comm/launcher.c src/comm/shared_file.c src/comm/single.c
// Links: src/dpd/restart*.c src/dpd/case/*.c tests/fuzz/reseal.c
// Links: src/dpd/output/blocking.c src/dpd/output/quantities.c src/dpd/output/rdf.c
#include "dpd/output/quantities.h"
#include "dpd/simulation.h"
#include "reseal.h"
#include "scratch.h"

#include <stdlib.h>

enum { PARTICLES = 12, BINS = 4, QUANTITIES = DPD_AT_SPECIES + 1 };

static void carry_on(DpdSimulation *sim) {
    scratch_require(sim->share.count == PARTICLES);
    for (int k = 0; k < QUANTITIES; k++) {
        blocking_add(&sim->results.averages[k], sim->results.values[k]);
        blocking_estimate(&sim->results.averages[k]);
    }
}

// The case is the seed's.
static void restart_from(const uint8_t *data, size_t size) {
    DpdSpecies species = {"0", 1, PARTICLES};
    double values[QUANTITIES] = {0};
    Blocking averages[QUANTITIES] = {0};
    int64_t counts[BINS] = {0};
    DpdSimulation sim = {.folder = scratch_write(DPD_RESTART_NAME, data, size),
                         .setup = {.dimensions = 2,
                                   .box = {2, 3, 1},
                                   .dt = 0.01,
                                   .species_count = 1,
                                   .species = &species,
                                   .total_steps = 10,
                                   .rdf_span = 2,
                                   .rdf_radius = 1,
                                   .rdf_bins = BINS},
                         .results = {.values = values, .averages = averages, .rdf.counts = counts}};
    scratch_require(comm_open(&sim.comm, &sim.error) == STATUS_OK);
    if (dpd_restart_load(&sim, true) == STATUS_OK)
        carry_on(&sim);
    scratch_check_error(&sim.error);
    free(sim.results.frame_steps);
    free(sim.share.items);
    comm_close(sim.comm);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    reseal_and_try(data, size, restart_from);
    return 0;
}
