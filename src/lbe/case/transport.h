// What the collision settings mean.
#ifndef MESOLAT_LBE_CASE_TRANSPORT_H
#define MESOLAT_LBE_CASE_TRANSPORT_H

#include "lbe/case/case.h"

static inline Operator case_operator(const Case *setup) {
    return (Operator)(setup->collision / FORCING_COUNT);
}

// For a fluid this is the kinematic viscosity.
static inline double tau_diffusivity(double tau) {
    return (tau - 0.5) / 3;
}

#endif
