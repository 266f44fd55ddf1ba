// The repulsion, drag and noise between pairs. pairs.c is compiled once for each instruction set.
#ifndef MESOLAT_DPD_MOTION_PAIRS_H
#define MESOLAT_DPD_MOTION_PAIRS_H

#include "dpd/motion/forces.h"
#include "dpd/motion/search.h"

// A DpdPair as the kernel uses it. `noise` is the random force for a draw of 1.
typedef struct {
    double repulsion, per_range, friction, noise;
} DpdPairLaw;

typedef struct {
    DpdForces forces;
    const DpdPairLaw *laws; // As DpdCase.pairs.
} DpdPairWork;

// The context is a DpdPairWork.
DpdBatchVisitor dpd_pairs_baseline, dpd_pairs_avx2, dpd_pairs_avx512;

#endif
