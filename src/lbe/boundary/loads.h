// The force and torque on named bodies, from the momentum that their links exchange.
#ifndef MESOLAT_LBE_BOUNDARY_LOADS_H
#define MESOLAT_LBE_BOUNDARY_LOADS_H

#include "base/exact_sum.h"
#include "lbe/boundary/walls.h"
#include "lbe/lattice/model.h"

typedef struct {
    ExactSum force[3], torque[3];
} Load;

// Adds this rank's part to the load of each body, once the step's boundaries are complete.
void loads_add(const Walls *walls, const Model *model, const Space *space, Load *loads);
// Adds a force that acts at `point`.
void load_add(Load *load, const Body *body, const double point[3], const double force[3]);

#endif
