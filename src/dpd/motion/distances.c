// Counts pairs by distance, for the radial distribution function.
#include "dpd/motion/state.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    const DpdCells *cells;
    int bins;
    int64_t *counts;
} Histogram;

static void count_batch(void *context, const DpdBatch *batch) {
    const Histogram *histogram = context;
    const DpdCells *cells = histogram->cells;
    double per_length = histogram->bins / cells->range;
    for (int k = 0; k < batch->count; k++) {
        const DpdParticle *a = &cells->sorted.items[batch->first[k]];
        const DpdParticle *b = &cells->sorted.items[batch->second[k]];
        double square = 0;
        for (int axis = 0; axis < 3; axis++)
            square += pow(a->position[axis] - b->position[axis], 2);
        int64_t bin = (int64_t)(sqrt(square) * per_length);
        int64_t low = a->species < b->species ? a->species : b->species;
        int64_t high = a->species + b->species - low;
        if (bin < histogram->bins && dpd_cells_owns_pair(cells, batch->first[k], batch->second[k]))
            histogram->counts[(high * (high + 1) / 2 + low) * histogram->bins + bin]++;
    }
}

static void count_own_pairs(DpdMotion *motion, int64_t *counts, Error *error) {
    const DpdCase *setup = motion->setup;
    DpdCells cells;
    size_t count = motion->particles.count;
    dpd_post_images(&motion->post, &motion->particles, (DpdReach){.pairs = setup->rdf_radius},
                    error);
    if (dpd_cells_create(&cells, setup, &motion->block, setup->rdf_radius, error) == STATUS_OK)
        dpd_cells_sort(&cells, &motion->particles, motion->threads, error);
    for (int layer = 0; error->status == STATUS_OK && layer < dpd_cells_layers(&cells); layer++)
        dpd_search_layer(&cells, layer, count_batch, &(Histogram){&cells, setup->rdf_bins, counts});
    dpd_cells_free(&cells);
    motion->particles.count = count;
}

Status dpd_motion_count_pairs(DpdMotion *motion, int64_t *counts, Error *error) {
    size_t species = (size_t)motion->setup->species_count, kinds = species * (species + 1) / 2;
    size_t size = kinds * (size_t)motion->setup->rdf_bins;
    int64_t *found = memory_new(size, sizeof *found, error);
    count_own_pairs(motion, found, error);
    if (comm_agree(motion->comm, error) == STATUS_OK) {
        comm_sum_integers(motion->comm, found, (int)size);
        for (size_t k = 0; k < size; k++)
            counts[k] += found[k];
    }
    free(found);
    return error->status;
}
