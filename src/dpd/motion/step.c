// One step of velocity Verlet (Groot and Warren 1997).
#include "dpd/motion/state.h"

#include <float.h>
#include <math.h>

// Half a kick and a whole drift. Returns the longest move along an axis, or infinity for a NaN.
static double drift(DpdMotion *motion) {
    DpdParticle *particles = motion->particles.items;
    const double *half_kicks = motion->half_kicks;
    const double dt = motion->setup->dt, rounder = motion->block.rounder;
    const double foresight = 2 * motion->setup->verlet_factor;
    double fastest = 0, check = 0;
#pragma omp parallel for num_threads(motion->threads) if (motion->threads > 1)                     \
    reduction(max : fastest) reduction(+ : check)
    for (size_t k = 0; k < motion->particles.count; k++) {
        DpdParticle *particle = &particles[k];
        if (particle->id < 0)
            continue;
        double kick = half_kicks[particle->species], speeds[3];
#pragma GCC unroll 3
        for (int axis = 0; axis < 3; axis++) {
            double gain = kick * particle->force[axis], before = particle->velocity[axis];
            particle->guess[axis] = before + foresight * gain;
            particle->velocity[axis] = before + gain;
            particle->position[axis] += dpd_round(dt * (before + gain), rounder);
            speeds[axis] = fabs(before + gain);
        }
        double most = speeds[0] > speeds[1] ? speeds[0] : speeds[1];
        most = most > speeds[2] ? most : speeds[2];
        fastest = most > fastest ? most : fastest;
        check += speeds[0] + speeds[1] + speeds[2];
    }
    return isnan(check) ? INFINITY : fastest * dt + rounder * DBL_EPSILON;
}

// All ranks must know how far the particles are to be passed on.
static Status agree_on_move(DpdMotion *motion, double *move, Error *error) {
    const double *box = motion->block.box;
    comm_max_reals(motion->comm, move, 1);
    if (*move > fmin(fmin(box[0], box[1]), motion->block.dimensions == 3 ? box[2] : INFINITY))
        return error_add(error, STATUS_DIVERGED,
                         "diverged at step %lld: a particle crossed the whole box in one step; "
                         "lower the time step, the drag or the bonds' stiffness",
                         (long long)motion->step);
    return STATUS_OK;
}

Status dpd_motion_advance(DpdMotion *motion, bool will_sample, Error *error) {
    const DpdCase *setup = motion->setup;
    bool repeats = setup->integrator == DPD_REPEATED_DRAG;
    motion->step++;
    double move = drift(motion);
    if (agree_on_move(motion, &move, error) != STATUS_OK ||
        dpd_interact(motion, move, will_sample && !repeats, error) != STATUS_OK)
        return error->status;
    dpd_settle(motion, 1);
    // Only the drag changes, since the noise is that of the same step.
    if (repeats && dpd_refresh_forces(motion, will_sample, error) != STATUS_OK)
        return error->status;
    if (setup->rescale_interval > 0 && motion->step <= setup->rescale_last_step &&
        motion->step % setup->rescale_interval == 0)
        return dpd_rescale(motion, error);
    return comm_agree(motion->comm, error);
}
