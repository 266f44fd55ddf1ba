// What the rules of an inlet or an outlet ask of one of its nodes.
#ifndef MESOLAT_LBE_BOUNDARY_OPENINGS_H
#define MESOLAT_LBE_BOUNDARY_OPENINGS_H

#include "lbe/boundary/side.h"
#include "lbe/case/opening.h"

enum { MOST_INWARD = 2 };

// The populations of the next nodes inward, laid out as by a Gather. NULL where none was needed,
// and from the first solid on.
typedef struct {
    const double *nodes[MOST_INWARD];
} Inward;

// The density, concentration or temperature of the nearest.
double inward_sum(const Model *model, const Inward *inward, int field);

typedef struct {
    const Model *model;
    const Opening *opening;
    const Side *side;
    const Inward *inward;
    int64_t node[3]; // In the whole grid.
    double ramp;
} OpeningNode;

// How many nodes inward the rules read.
int opening_reach(const Opening *opening, const Case *setup, const Side *side);

// Returns true if the rule is a gradient. It has then set the unknowns of `f`, and `goal` is what
// they give; otherwise the goal is still to be met.
bool opening_fluid_goal(const OpeningNode *at, int fluid, double *f, FluidGoal *goal);
// False if the scalar is free.
bool opening_scalar_value(const OpeningNode *at, int field, double *value);

#endif
