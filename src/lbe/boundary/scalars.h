// Solutes and the temperature on boundary nodes.
#ifndef MESOLAT_LBE_BOUNDARY_SCALARS_H
#define MESOLAT_LBE_BOUNDARY_SCALARS_H

#include "lbe/boundary/side.h"

// Gives `g` that value: by Inamuro's rule on a plane, and as an equilibrium on an edge or corner.
void scalar_fix(const Side *side, const VelocitySet *set, const double velocity[3], double value,
                double *g);
// Lets nothing diffuse through the side, while the flow still carries the scalar across.
void scalar_insulate(const Side *side, const VelocitySet *set, const double velocity[3], double *g);

#endif
