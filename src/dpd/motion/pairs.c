// A batch goes through short loops, whose rounds overlap, and the arithmetic fills whole vectors.
#include "dpd/motion/pairs.h"

#include <Random123/philox.h>
#include <math.h>

typedef struct {
    _Alignas(64) DpdQuad apart[DPD_BATCH_ROOM];
    double square[DPD_BATCH_ROOM];
    double parting[DPD_BATCH_ROOM]; // The distance times its rate of change.
    double repulsion[DPD_BATCH_ROOM], per_range[DPD_BATCH_ROOM];
    double friction[DPD_BATCH_ROOM], noise[DPD_BATCH_ROOM];
    double weight[DPD_BATCH_ROOM], force[DPD_BATCH_ROOM]; // The force is over the distance.
    uint64_t ids[DPD_BATCH_ROOM];
    int32_t draw[DPD_BATCH_ROOM];
} Pairs;

// The fourth lane gets the number that follows in the particle, and is never used.
#define QUAD_AT(components) (*(const DpdQuad *)(components))

static void gather(const DpdPairWork *work, const DpdBatch *batch, Pairs *restrict pairs) {
    const DpdParticle *particles = work->forces.cells->sorted.items;
    const DpdPairLaw *laws = work->laws;
    int64_t species_count = work->forces.setup->species_count;
    for (int k = 0; k < batch->count; k++) {
        const DpdParticle *a = &particles[batch->first[k]], *b = &particles[batch->second[k]];
        DpdQuad apart = QUAD_AT(a->position) - QUAD_AT(b->position);
        DpdQuad square = apart * apart, parting = apart * (QUAD_AT(a->guess) - QUAD_AT(b->guess));
        pairs->apart[k] = apart;
        pairs->square[k] = square[0] + square[1] + square[2];
        pairs->parting[k] = parting[0] + parting[1] + parting[2];
        const DpdPairLaw *law = &laws[a->species * species_count + b->species];
        pairs->repulsion[k] = law->repulsion;
        pairs->per_range[k] = law->per_range;
        pairs->friction[k] = law->friction;
        pairs->noise[k] = law->noise;
        uint64_t one = (uint32_t)a->id, other = (uint32_t)b->id;
        pairs->ids[k] = (one < other ? one : other) << 32 | (one < other ? other : one);
    }
}

// This Philox takes one product a round, and passes BigCrush from 6 rounds on (Salmon et al. 2011).
static void draw_noise(const DpdForces *forces, int count, Pairs *restrict pairs) {
    uint64_t step = (uint64_t)forces->step;
    philox2x64_key_t key = {{(uint64_t)forces->setup->seed}};
    for (int k = 0; k < count; k++)
        pairs->draw[k] =
            (int32_t)philox2x64_R(7, (philox2x64_ctr_t){{pairs->ids[k], step}}, key).v[0];
}

// Two particles on one spot have no direction between them, and so no force.
static void find_forces(int count, Pairs *restrict pairs) {
#pragma omp simd
    for (int k = 0; k < count; k++) {
        double square = pairs->square[k] + 1e-200;
        double per_distance = 1 / sqrt(square);
        double weight = 1 - square * per_distance * pairs->per_range[k];
        weight = weight > 0 ? weight : 0;
        double drag = pairs->friction[k] * weight * (pairs->parting[k] * per_distance);
        double push = pairs->repulsion[k] + pairs->noise[k] * (pairs->draw[k] + 0.5);
        pairs->weight[k] = weight;
        pairs->force[k] = (push - drag) * weight * per_distance;
    }
}

static void scatter(const DpdForces *forces, const DpdBatch *batch, const Pairs *restrict pairs) {
    DpdQuad *totals = forces->totals;
    double rounder = forces->rounder;
    for (int k = 0; k < batch->count; k++) {
        DpdQuad force = (pairs->force[k] * pairs->apart[k] + rounder) - rounder;
        totals[batch->first[k]] += force;
        totals[batch->second[k]] -= force;
    }
}

static void tally(const DpdForces *forces, const DpdBatch *batch, const Pairs *pairs) {
    ExactSum *sums = forces->tally->sums;
    for (int k = 0; k < batch->count; k++) {
        if (!dpd_cells_owns_pair(forces->cells, batch->first[k], batch->second[k]))
            continue;
        const double *apart = (const double *)&pairs->apart[k];
        dpd_tensor_add(sums, pairs->force[k], apart, apart);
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
