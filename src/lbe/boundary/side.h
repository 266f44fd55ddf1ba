// The geometry of one orientation of boundary node, and the rules that complete a fluid there.
#ifndef MESOLAT_LBE_BOUNDARY_SIDE_H
#define MESOLAT_LBE_BOUNDARY_SIDE_H

#include "lbe/lattice/model.h"

typedef struct {
    int normal[3];
    int axis; // Of a plane's normal; -1 on an edge or corner.
    // The populations that would have come from outside, and the mirror image of each.
    int unknown_count, unknown[MOST_VELOCITIES], mirror[MOST_VELOCITIES];
    // How often a population counts when each unknown is replaced by its image.
    double multiplicity[MOST_VELOCITIES];
    double tangent_share; // 1 over the number of unknowns that move along one tangent.
    double e[3][MOST_VELOCITIES];
} Side;

void side_describe(Side *side, const VelocitySet *set, const int normal[3]);

// The sum of `f` with each unknown replaced by its mirror image.
double side_mirrored_sum(const Side *side, const VelocitySet *set, const double *f);

// What a fluid is to have on a node. The momentum is that of its populations.
typedef struct {
    double density, momentum[3];
} FluidGoal;

// The momentum for which `velocity` is written out, under the fluid's uniform forces.
FluidGoal side_goal(const FluidModel *fluid, double density, const double velocity[3]);
// On a plane, the known populations give the density for a velocity, or the reverse.
FluidGoal side_goal_at_velocity(const Side *side, const FluidModel *fluid, double mirrored_sum,
                                const double velocity[3]);
FluidGoal side_goal_at_density(const Side *side, const FluidModel *fluid, double mirrored_sum,
                               double density);

// Each makes `f` meet the goal. Zou and He's rule sets only a plane's unknowns.
void side_zou_he(const Side *side, const VelocitySet *set, const FluidGoal *goal, double *f);
void side_regularise(const Side *side, const Model *model, int fluid, const FluidGoal *goal,
                     double *f);
void side_equilibrate(const Model *model, int fluid, const FluidGoal *goal, double *f);

#endif
