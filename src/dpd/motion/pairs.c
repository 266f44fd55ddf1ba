// A batch goes through short loops, so that the two with the arithmetic run on whole vectors.
#include "dpd/motion/pairs.h"

#include <Random123/philox.h>
#include <math.h>

typedef struct {
    _Alignas(64) double square[DPD_BATCH_ROOM];
    double parting[DPD_BATCH_ROOM]; // The distance times its rate of change.
    double repulsion[DPD_BATCH_ROOM], per_range[DPD_BATCH_ROOM];
    double friction[DPD_BATCH_ROOM], noise[DPD_BATCH_ROOM];
    double weight[DPD_BATCH_ROOM], force[DPD_BATCH_ROOM]; // The force is over the distance.
    double apart[DPD_BATCH_ROOM][3];
    int32_t ids[2][DPD_BATCH_ROOM], draw[DPD_BATCH_ROOM];
} Pairs;

static void gather(const DpdPairWork *work, const DpdBatch *batch, Pairs *restrict pairs) {
    const DpdParticle *particles = work->forces.cells->sorted.items;
    const DpdPairLaw *laws = work->laws;
    int species_count = work->forces.setup->species_count;
    for (int k = 0; k < batch->count; k++) {
        const DpdParticle *a = &particles[batch->first[k]], *b = &particles[batch->second[k]];
        double square = -0.0, parting = -0.0; // Adding -0 is free.
#pragma GCC unroll 3
        for (int axis = 0; axis < 3; axis++) {
            double apart = pairs->apart[k][axis] = a->position[axis] - b->position[axis];
            square += apart * apart;
            parting += apart * (a->guess[axis] - b->guess[axis]);
        }
        const DpdPairLaw *law = &laws[a->species * species_count + b->species];
        pairs->square[k] = square;
        pairs->parting[k] = parting;
        pairs->repulsion[k] = law->repulsion;
        pairs->per_range[k] = law->per_range;
        pairs->friction[k] = law->friction;
        pairs->noise[k] = law->noise;
        pairs->ids[0][k] = a->id;
        pairs->ids[1][k] = b->id;
    }
}

static inline int32_t draw(int32_t a, int32_t b, uint64_t step, uint64_t seed) {
    philox4x32_ctr_t counter = {{(uint32_t)(a < b ? a : b), (uint32_t)(a < b ? b : a),
                                 (uint32_t)step, (uint32_t)(step >> 32)}};
    philox4x32_key_t key = {{(uint32_t)seed, (uint32_t)(seed >> 32)}};
    return (int32_t)philox4x32(counter, key).v[0];
}

static void draw_noise(const DpdForces *forces, int count, Pairs *restrict pairs) {
    uint64_t step = (uint64_t)forces->step, seed = (uint64_t)forces->setup->seed;
#pragma omp simd
    for (int k = 0; k < count; k++)
        pairs->draw[k] = draw(pairs->ids[0][k], pairs->ids[1][k], step, seed);
}

// Two particles on one spot have no direction between them, and so no force.
static void find_forces(int count, Pairs *restrict pairs) {
#pragma omp simd
    for (int k = 0; k < count; k++) {
        double square = pairs->square[k];
        double per_distance = 1 / sqrt(square > 1e-200 ? square : 1e-200);
        double weight = 1 - square * per_distance * pairs->per_range[k];
        weight = weight > 0 ? weight : 0;
        double drag = pairs->friction[k] * weight * (pairs->parting[k] * per_distance);
        double push = pairs->repulsion[k] + pairs->noise[k] * (pairs->draw[k] + 0.5);
        pairs->weight[k] = weight;
        pairs->force[k] = (push - drag) * weight * per_distance;
    }
}

static void scatter(const DpdForces *forces, const DpdBatch *batch, const Pairs *restrict pairs) {
    double(*totals)[3] = forces->totals;
    double rounder = forces->rounder;
    for (int k = 0; k < batch->count; k++) {
        double *first = totals[batch->first[k]], *second = totals[batch->second[k]];
        double force[3];
#pragma GCC unroll 3
        for (int axis = 0; axis < 3; axis++)
            force[axis] = dpd_round(pairs->force[k] * pairs->apart[k][axis], rounder);
#pragma GCC unroll 3
        for (int axis = 0; axis < 3; axis++)
            first[axis] += force[axis];
#pragma GCC unroll 3
        for (int axis = 0; axis < 3; axis++)
            second[axis] -= force[axis];
    }
}

static void tally(const DpdForces *forces, const DpdBatch *batch, const Pairs *pairs) {
    ExactSum *sums = forces->tally->sums;
    for (int k = 0; k < batch->count; k++) {
        if (!dpd_cells_owns_pair(forces->cells, batch->first[k], batch->second[k]))
            continue;
        dpd_tensor_add(sums, pairs->force[k], pairs->apart[k], pairs->apart[k]);
        exact_sum_add(&sums[DPD_PAIR_ENERGY], pairs->repulsion[k] / pairs->per_range[k] *
                                                  pairs->weight[k] * pairs->weight[k] / 2);
    }
}

void KERNEL_SET(void *context, const DpdBatch *batch) {
    const DpdPairWork *work = context;
    Pairs pairs;
    gather(work, batch, &pairs);
    draw_noise(&work->forces, batch->count, &pairs);
    find_forces(batch->count, &pairs);
    scatter(&work->forces, batch, &pairs);
    if (work->forces.tally)
        tally(&work->forces, batch, &pairs);
}
