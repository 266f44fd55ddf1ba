// Totals over all particles, and the corrections that rest on them.
#include "dpd/motion/state.h"

#include "base/memory.h"
#include "comm/sums.h"

#include <math.h>
#include <stdlib.h>

// Each species has two more: its m v v, and its count.
enum { KINETIC, MOMENTUM = KINETIC + DPD_TENSOR_SIZE, MASS = MOMENTUM + 3, BY_SPECIES };

static void add_particle(const DpdCase *setup, const DpdParticle *particle, ExactSum *sums) {
    double mass = setup->species[particle->species].mass;
    const double *v = particle->velocity;
    dpd_tensor_add(sums + KINETIC, mass, v, v);
    for (int axis = 0; axis < 3; axis++)
        exact_sum_add(&sums[MOMENTUM + axis], mass * v[axis]);
    exact_sum_add(&sums[MASS], mass);
    ExactSum *own = sums + BY_SPECIES + 2 * (size_t)particle->species;
    exact_sum_add(&own[0], mass * (v[0] * v[0] + v[1] * v[1] + v[2] * v[2]));
    exact_sum_add(&own[1], 1);
}

// Fills in what follows from the velocities, with m v v for the pressure.
static void read_sums(DpdMotion *motion, const ExactSum *sums, DpdSample *sample) {
    const DpdCase *setup = motion->setup;
    *sample = (DpdSample){.species_temperatures = motion->species_temperatures};
    for (int b = 0, entry = KINETIC; b < 3; b++) {
        for (int a = 0; a <= b; a++)
            sample->pressure[a][b] = exact_sum_value(&sums[entry++]);
        sample->kinetic_energy += sample->pressure[b][b] / 2;
        sample->momentum[b] = exact_sum_value(&sums[MOMENTUM + b]);
    }
    sample->mass = exact_sum_value(&sums[MASS]);
    for (int s = 0; s < setup->species_count; s++) {
        const ExactSum *own = sums + BY_SPECIES + 2 * (size_t)s;
        double count = exact_sum_value(&own[1]);
        double freedom = count * fmax(1 - setup->species[s].mass / sample->mass, 0);
        motion->species_temperatures[s] =
            freedom > 0 ? exact_sum_value(&own[0]) / (setup->dimensions * freedom) : 0;
        sample->particle_count += (int64_t)count;
    }
    double freedom = setup->dimensions * (double)(sample->particle_count - 1);
    sample->temperature = freedom > 0 ? 2 * sample->kinetic_energy / freedom : 0;
}

static Status measure_velocities(DpdMotion *motion, DpdSample *sample, Error *error) {
    int count = BY_SPECIES + 2 * motion->setup->species_count;
    ExactSum *sums = memory_new((size_t)count, sizeof *sums, error);
    if (comm_agree(motion->comm, error) == STATUS_OK) {
        for (size_t k = 0; k < motion->particles.count; k++)
            if (motion->particles.items[k].id >= 0)
                add_particle(motion->setup, &motion->particles.items[k], sums);
        sums_over_ranks(motion->comm, sums, count);
        read_sums(motion, sums, sample);
    }
    free(sums);
    return error->status;
}

Status dpd_stop_drift(DpdMotion *motion, Error *error) {
    DpdSample sample = {0};
    if (measure_velocities(motion, &sample, error) != STATUS_OK)
        return error->status;
    for (size_t k = 0; k < motion->particles.count; k++)
        for (int axis = 0; axis < 3; axis++)
            motion->particles.items[k].velocity[axis] -= sample.momentum[axis] / sample.mass;
    return STATUS_OK;
}

Status dpd_rescale(DpdMotion *motion, Error *error) {
    DpdSample sample = {0};
    if (measure_velocities(motion, &sample, error) != STATUS_OK || !(sample.temperature > 0))
        return error->status;
    double factor = sqrt(motion->setup->temperature / sample.temperature);
    for (size_t k = 0; k < motion->particles.count; k++)
        for (int axis = 0; axis < 3; axis++)
            motion->particles.items[k].velocity[axis] *= factor;
    return STATUS_OK;
}

Status dpd_motion_sample(DpdMotion *motion, DpdSample *sample, Error *error) {
    if (measure_velocities(motion, sample, error) != STATUS_OK)
        return error->status;
    DpdTally total = {0};
    for (int thread = 0; thread < motion->threads; thread++)
        for (int k = 0; k < DPD_TALLY_SIZE; k++)
            exact_sum_merge(&total.sums[k], &motion->tallies[thread].sums[k]);
    sums_over_ranks(motion->comm, total.sums, DPD_TALLY_SIZE);
    for (int b = 0, entry = 0; b < 3; b++)
        for (int a = 0; a <= b; a++)
            sample->pressure[b][a] = sample->pressure[a][b] =
                (sample->pressure[a][b] + exact_sum_value(&total.sums[entry++])) /
                dpd_case_volume(motion->setup);
    sample->pair_energy = exact_sum_value(&total.sums[DPD_PAIR_ENERGY]);
    sample->bond_energy = exact_sum_value(&total.sums[DPD_BOND_ENERGY]);
    sample->angle_energy = exact_sum_value(&total.sums[DPD_ANGLE_ENERGY]);
    return STATUS_OK;
}
