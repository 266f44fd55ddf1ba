// What the files of this folder share.
#ifndef MESOLAT_DPD_MOTION_STATE_H
#define MESOLAT_DPD_MOTION_STATE_H

#include "dpd/motion/bonds.h"
#include "dpd/motion/motion.h"
#include "dpd/motion/pairs.h"
#include "dpd/motion/post.h"

struct DpdMotion {
    const DpdCase *setup;
    Comm *comm;
    int threads;
    DpdBlock block;
    DpdPost post;
    double bead_reach; // It grows whenever a bond turns out to be longer.

    int64_t step;
    DpdParticles particles; // Between steps: the rank's own, and spent images with the id -1.
    DpdCells cells;
    DpdBeadIndex beads;

    DpdBatchVisitor *pair_kernel;
    DpdPairLaw *laws;
    double *half_kicks; // By species: dt / 2 over the mass.
    double force_rounder;
    DpdQuad *totals;
    size_t total_capacity;
    DpdTally *tallies; // By thread.
    double *species_temperatures;
};

// Collective. Sorts the particles that the rank now owns into `cells`, with their neighbours, and
// works out `totals`. They may have `strayed` from their blocks. It returns only an error that
// all ranks have; the caller must agree on others.
Status dpd_interact(DpdMotion *motion, double strayed, bool tallies, Error *error);
// Makes the sorted particles the state again, with their forces, and gives them `kicks` half steps.
void dpd_settle(DpdMotion *motion, double kicks);
// Collective. Both of these, with the particles where they are and the drag from their velocities.
Status dpd_refresh_forces(DpdMotion *motion, bool tallies, Error *error);

// Collective. Takes away the total momentum.
Status dpd_stop_drift(DpdMotion *motion, Error *error);
// Collective. Scales the velocities to the case's temperature, unless all are 0.
Status dpd_rescale(DpdMotion *motion, Error *error);

#endif
