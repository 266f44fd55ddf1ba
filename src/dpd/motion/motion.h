// The particles in motion: all that the rest of the program needs of this folder.
//
// Every function here that returns a Status is collective, and returns the same on all ranks.
// Trajectories and samples have the same bits on any ranks, threads and instruction set.
#ifndef MESOLAT_DPD_MOTION_MOTION_H
#define MESOLAT_DPD_MOTION_MOTION_H

#include "base/instruction_set.h"
#include "comm/comm.h"
#include "dpd/case/case.h"
#include "dpd/case/particles.h"

typedef struct DpdMotion DpdMotion;

// Energies are for the whole box.
typedef struct {
    double temperature;    // Less the degrees of freedom of the total momentum.
    double pressure[3][3]; // Symmetric; kinetic part and virial, of all forces.
    double kinetic_energy, pair_energy, bond_energy, angle_energy;
    double mass, momentum[3];
    int64_t particle_count;
    const double *species_temperatures; // 0 for an absent one. Valid until the next step.
} DpdSample;

// The ranks along each axis.
void dpd_motion_split(const DpdCase *setup, int ranks, int processors[3]);
// An estimate of the memory that one rank needs, its share of the ids included.
double dpd_motion_bytes(const DpdCase *setup, int ranks);

// `setup` must outlast it. dpd_motion_free() must follow, whatever the result.
Status dpd_motion_create(DpdMotion **motion, const DpdCase *setup, Comm *comm, int threads,
                         InstructionSet instructions, Error *error);
void dpd_motion_free(DpdMotion *motion);

// Appends this rank's dpd_case_share() of the particles, at random places and at rest.
Status dpd_motion_scatter(const DpdMotion *motion, DpdParticles *share, Error *error);

// Both take over `particles`, of which each must be on one rank, any one; the list is left empty.
// Positions are finite, and are wrapped into the box.
//
// Step 0. It draws velocities at the temperature unless the particles have them, takes away the
// total momentum, and finds the forces. A sample may follow.
Status dpd_motion_start(DpdMotion *motion, DpdParticles *particles, bool has_velocities,
                        Error *error);
// Carries on from what dpd_motion_collect() gave at `step`.
Status dpd_motion_resume(DpdMotion *motion, DpdParticles *particles, int64_t step, Error *error);

// One step, with any rescaling that is due. STATUS_DIVERGED leaves a state that must not be saved.
Status dpd_motion_advance(DpdMotion *motion, bool will_sample, Error *error);

// Only after the start, or a step that was told of it. Every rank gets the sample.
Status dpd_motion_sample(DpdMotion *motion, DpdSample *sample, Error *error);
// Adds the pairs closer than rdf_radius, each once and from all ranks, to every rank's
// counts[(b (b + 1) / 2 + a) rdf_bins + bin], for species a <= b.
Status dpd_motion_count_pairs(DpdMotion *motion, int64_t *counts, Error *error);
// Replaces the list's contents with this rank's dpd_case_share(), in the order of the ids.
Status dpd_motion_collect(DpdMotion *motion, DpdParticles *share, Error *error);

#endif
