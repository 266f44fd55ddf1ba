// From positions to forces: images, cells, pairs and bonds.
#include "dpd/motion/state.h"

#include "base/memory.h"

#include <omp.h>
#include <string.h>

static void arrange(DpdMotion *motion, double strayed, Error *error) {
    DpdReach reach = {motion->setup->cutoff, motion->bead_reach, strayed};
    dpd_post_images(&motion->post, &motion->particles, reach, error);
    dpd_cells_sort(&motion->cells, &motion->particles, motion->threads, error);
    dpd_bonds_index(&motion->beads, motion->setup, &motion->cells, error);
}

// Bonds may be of any length, so the reach for beads grows until no rank lacks one. A bead that no
// reach finds would have been lost, which only a lack of memory can cause.
static Status arrange_whole_molecules(DpdMotion *motion, double strayed, Error *error) {
    size_t count = motion->particles.count;
    arrange(motion, strayed, error);
    while (motion->setup->molecule_count > 0 && comm_size(motion->comm) > 1) {
        int64_t faults[2] = {!dpd_bonds_are_whole(&motion->beads, &motion->cells),
                             error->status != STATUS_OK};
        comm_sum_integers(motion->comm, faults, 2);
        if (faults[1])
            return comm_agree(motion->comm, error);
        if (!faults[0])
            break;
        motion->bead_reach *= 1.25;
        motion->particles.count = count;
        arrange(motion, strayed, error);
    }
    return STATUS_OK;
}

// Layers two apart share no particle, so threads take the even ones and then the odd ones. One
// thread goes straight through, which keeps a layer in cache for its second use.
static void add_forces(DpdMotion *motion, bool tallies) {
    const DpdCells *cells = &motion->cells;
    int colours = motion->threads > 1 ? 2 : 1;
#pragma omp parallel num_threads(motion->threads) if (motion->threads > 1)
    {
        DpdTally *tally = tallies ? &motion->tallies[omp_get_thread_num()] : NULL;
        DpdPairWork work = {
            {motion->setup, cells, motion->totals, motion->force_rounder, motion->step, tally},
            motion->laws};
#pragma omp for
        for (size_t k = 0; k < cells->sorted.count; k++)
            motion->totals[k] = (DpdQuad){0};
        for (int colour = 0; colour < colours; colour++) {
#pragma omp for schedule(dynamic)
            for (int layer = colour; layer < dpd_cells_layers(cells); layer += colours)
                dpd_search_layer(cells, layer, motion->pair_kernel, &work);
        }
#pragma omp for
        for (size_t molecule = 0; molecule < motion->beads.count; molecule++)
            dpd_bonds_apply(&motion->beads, molecule, &work.forces);
    }
}

Status dpd_interact(DpdMotion *motion, double strayed, bool tallies, Error *error) {
    if (arrange_whole_molecules(motion, strayed, error) != STATUS_OK)
        return error->status;
    void *totals = memory_reserve(motion->totals, motion->cells.sorted.count,
                                  &motion->total_capacity, sizeof *motion->totals, error);
    motion->totals = totals ? totals : motion->totals;
    if (tallies)
        memset(motion->tallies, 0, (size_t)motion->threads * sizeof *motion->tallies);
    if (error->status == STATUS_OK)
        add_forces(motion, tallies);
    else
        motion->cells.sorted.count = 0;
    return STATUS_OK;
}

void dpd_settle(DpdMotion *motion, double kicks) {
    dpd_particles_swap(&motion->particles, &motion->cells.sorted);
    DpdParticle *particles = motion->particles.items;
    const bool *is_own = motion->cells.is_own;
    const DpdQuad *totals = motion->totals;
#pragma omp parallel for num_threads(motion->threads) if (motion->threads > 1)
    for (size_t k = 0; k < motion->particles.count; k++) {
        DpdParticle *particle = &particles[k];
        double kick = kicks * motion->half_kicks[particle->species];
        particle->id = is_own[k] ? particle->id : -1;
#pragma GCC unroll 3
        for (int axis = 0; axis < 3; axis++) {
            double force = particle->force[axis] = totals[k][axis];
            particle->velocity[axis] += kick * force;
        }
    }
}

Status dpd_refresh_forces(DpdMotion *motion, bool tallies, Error *error) {
    for (size_t k = 0; k < motion->particles.count; k++) {
        DpdParticle *particle = &motion->particles.items[k];
        memcpy(particle->guess, particle->velocity, sizeof particle->guess);
    }
    if (dpd_interact(motion, 0, tallies, error) != STATUS_OK)
        return error->status;
    dpd_settle(motion, 0);
    return STATUS_OK;
}
