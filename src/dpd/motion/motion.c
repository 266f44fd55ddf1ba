// Creating the motion, and handing particles in and out.
#include "dpd/motion/state.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

void dpd_motion_split(const DpdCase *setup, int ranks, int processors[3]) {
    dpd_block_split(setup, ranks, processors);
}

// The particles are held as they came, sorted, and in the order of their ids for output.
double dpd_motion_bytes(const DpdCase *setup, int ranks) {
    DpdBlock block = dpd_block_of(setup, 0, ranks);
    double own = (double)dpd_case_particle_count(setup) / ranks;
    double with_images = own;
    for (int axis = 0; axis < setup->dimensions; axis++)
        with_images *= 1 + 2 * setup->cutoff / (block.high[axis] - block.low[axis]);
    double pairs = (double)setup->species_count * setup->species_count;
    return with_images * (2 * sizeof(DpdParticle) + 64) + own * 2 * sizeof(DpdParticle) +
           pairs * sizeof(DpdPairLaw);
}

// A draw is a 32-bit integer, which this spreads evenly with a variance of 1. Returns a bound on
// the force between two particles at ordinary speeds.
static double derive_laws(DpdMotion *motion) {
    const DpdCase *setup = motion->setup;
    double lightest = INFINITY, strongest = setup->temperature / setup->cutoff + 1e-300;
    for (int s = 0; s < setup->species_count; s++) {
        lightest = fmin(lightest, setup->species[s].mass);
        motion->half_kicks[s] = setup->dt / 2 / setup->species[s].mass;
    }
    for (int64_t k = 0; k < (int64_t)setup->species_count * setup->species_count; k++) {
        const DpdPair *pair = &setup->pairs[k];
        double noise = sqrt(3 * 2 * pair->friction * setup->temperature / setup->dt);
        motion->laws[k] =
            (DpdPairLaw){pair->repulsion, 1 / pair->range, pair->friction, noise * 0x1p-31};
        strongest = fmax(strongest, fabs(pair->repulsion) + noise +
                                        6 * pair->friction * sqrt(setup->temperature / lightest));
    }
    return strongest;
}

#define PAIR_KERNEL(set) dpd_pairs_##set

static void fill(DpdMotion *motion, InstructionSet instructions, Error *error) {
    static DpdBatchVisitor *const KERNELS[] = {FOR_INSTRUCTION_SETS(PAIR_KERNEL)};
    const DpdCase *setup = motion->setup;
    size_t species = (size_t)setup->species_count;
    motion->pair_kernel = KERNELS[instructions];
    motion->block = dpd_block_of(setup, comm_rank(motion->comm), comm_size(motion->comm));
    motion->bead_reach = setup->cutoff;
    motion->laws = memory_new(species * species, sizeof(DpdPairLaw), error);
    motion->half_kicks = memory_new(species, sizeof(double), error);
    motion->species_temperatures = memory_new(species, sizeof(double), error);
    motion->tallies = memory_new((size_t)motion->threads, sizeof(DpdTally), error);
    dpd_post_create(&motion->post, setup, &motion->block, motion->comm, error);
    if (dpd_cells_create(&motion->cells, setup, &motion->block, setup->cutoff, error) == STATUS_OK)
        motion->force_rounder = dpd_rounder_for(32 * derive_laws(motion));
}

Status dpd_motion_create(DpdMotion **motion, const DpdCase *setup, Comm *comm, int threads,
                         InstructionSet instructions, Error *error) {
    *motion = memory_new(1, sizeof **motion, error);
    if (*motion) {
        **motion = (DpdMotion){.setup = setup, .comm = comm, .threads = threads};
        fill(*motion, instructions, error);
    }
    return comm_agree(comm, error);
}

void dpd_motion_free(DpdMotion *motion) {
    if (!motion)
        return;
    dpd_post_free(&motion->post);
    dpd_cells_free(&motion->cells);
    dpd_bonds_free(&motion->beads);
    free(motion->particles.items);
    free(motion->laws);
    free(motion->half_kicks);
    free(motion->totals);
    free(motion->tallies);
    free(motion->species_temperatures);
    free(motion);
}

Status dpd_motion_resume(DpdMotion *motion, DpdParticles *particles, int64_t step, Error *error) {
    motion->step = step;
    dpd_particles_swap(&motion->particles, particles);
    particles->count = 0;
    for (size_t k = 0; k < motion->particles.count; k++)
        dpd_block_wrap(&motion->block, motion->particles.items[k].position);
    dpd_post_by_place(&motion->post, &motion->particles, error);
    return comm_agree(motion->comm, error);
}

// Each swap puts one particle in its place. False if an id is missing or comes twice.
static bool order_by_id(DpdParticles *share, DpdIdRange ids) {
    if ((int64_t)share->count != ids.end - ids.first)
        return false;
    for (size_t k = 0; k < share->count;) {
        DpdParticle held = share->items[k];
        size_t place = (size_t)(held.id - ids.first);
        if (place >= share->count || (place != k && share->items[place].id == held.id))
            return false;
        share->items[k] = share->items[place];
        share->items[place] = held;
        k += place == k;
    }
    return true;
}

Status dpd_motion_collect(DpdMotion *motion, DpdParticles *share, Error *error) {
    Comm *comm = motion->comm;
    share->count = 0;
    for (size_t k = 0; k < motion->particles.count; k++)
        if (motion->particles.items[k].id >= 0)
            dpd_particles_add(share, &motion->particles.items[k], error);
    dpd_post_by_id(&motion->post, share, error);
    if (comm_agree(comm, error) == STATUS_OK &&
        !order_by_id(share, dpd_case_share(motion->setup, comm_rank(comm), comm_size(comm))))
        error_add(error, STATUS_SYSTEM,
                  "a particle is missing or doubled at step %lld; please report this, with the "
                  "input files",
                  (long long)motion->step);
    return comm_agree(comm, error);
}
