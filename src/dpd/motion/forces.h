// What the kinds of force add to: the sorted particles' forces and, for a sample, the tally.
#ifndef MESOLAT_DPD_MOTION_FORCES_H
#define MESOLAT_DPD_MOTION_FORCES_H

#include "base/exact_sum.h"
#include "dpd/motion/cells.h"

// Three components and a spare one.
typedef double DpdQuad
    __attribute__((vector_size(4 * sizeof(double)), aligned(sizeof(double)), may_alias));

// The entries of a symmetric tensor are xx, xy, yy, xz, yz and zz.
enum { DPD_TENSOR_SIZE = 6 };
enum { DPD_PAIR_ENERGY = DPD_TENSOR_SIZE, DPD_BOND_ENERGY, DPD_ANGLE_ENERGY, DPD_TALLY_SIZE };

// The virial, and then the energies.
typedef struct {
    ExactSum sums[DPD_TALLY_SIZE];
} DpdTally;

// Each term of a force is rounded to about 14 digits of the case's largest. Their sums are then
// exact, and do not depend on the order of the particles or on who works them out.
typedef struct {
    const DpdCase *setup;
    const DpdCells *cells;
    DpdQuad *totals;
    double rounder;
    int64_t step;
    DpdTally *tally; // One thread's own; NULL without a sample.
} DpdForces;

static inline void dpd_tensor_add(ExactSum tensor[DPD_TENSOR_SIZE], double weight,
                                  const double left[3], const double right[3]) {
    for (int b = 0; b < 3; b++)
        for (int a = 0; a <= b; a++)
            exact_sum_add(tensor++, weight * (left[a] * right[b]));
}

#endif
