#include "lbe/boundary/openings.h"

#include "lbe/case/transport.h"

static double population(const Model *model, const double *gathered, int field, int i) {
    return gathered[i * case_field_count(model->setup) + field];
}

double inward_sum(const Model *model, const Inward *inward, int field) {
    double sum = 0;
    for (int i = 0; i < model->set->count; i++)
        sum += population(model, inward->nodes[0], field, i);
    return sum;
}

int opening_reach(const Opening *opening, const Case *setup, const Side *side) {
    int reach = side->axis < 0;
    for (int field = 0; field < case_field_count(setup); field++) {
        OpeningStyle style = opening->rules[field].style;
        if (style == OPENING_EXTRAPOLATE && side->axis >= 0)
            return 2;
        reach |= style == OPENING_COPY || style == OPENING_FLUX;
    }
    return reach;
}

static FluidGoal moments(const VelocitySet *set, const double *f) {
    FluidGoal sums = {0};
    for (int i = 0; i < set->count; i++) {
        sums.density += f[i];
        for (int axis = 0; axis < 3; axis++)
            sums.momentum[axis] += set->e[i][axis] * f[i];
    }
    return sums;
}

// Against a solid there is nothing to copy, and the node is a dead end.
static void follow_gradient(const OpeningNode *at, int fluid, double *f) {
    const double *const *next = at->inward->nodes;
    bool extrapolates = next[1] && at->opening->rules[fluid].style == OPENING_EXTRAPOLATE;
    for (int k = 0; k < at->side->unknown_count; k++) {
        int i = at->side->unknown[k];
        f[i] = next[0] ? population(at->model, next[0], fluid, i) : f[at->side->mirror[k]];
        if (extrapolates)
            f[i] = 2 * f[i] - population(at->model, next[1], fluid, i);
    }
}

// An edge moves with the node inward, so that it does not hold back a stream that passes it.
static FluidGoal edge_at_density(const OpeningNode *at, int number, double density) {
    const FluidModel *fluid = &at->model->fluids[number];
    if (!at->inward->nodes[0])
        return side_goal(fluid, density, (double[3]){0});
    double f[MOST_VELOCITIES];
    for (int i = 0; i < at->model->set->count; i++)
        f[i] = population(at->model, at->inward->nodes[0], number, i);
    FluidGoal goal = moments(at->model->set, f);
    goal.density = density;
    return goal;
}

bool opening_fluid_goal(const OpeningNode *at, int number, double *f, FluidGoal *goal) {
    const Model *model = at->model;
    const FluidModel *fluid = &model->fluids[number];
    const OpeningRule *rule = &at->opening->rules[number];
    if (rule->style == OPENING_COPY || rule->style == OPENING_EXTRAPOLATE) {
        follow_gradient(at, number, f);
        *goal = moments(model->set, f);
        return true;
    }
    double sum = side_mirrored_sum(at->side, model->set, f);
    if (rule->style == OPENING_PRESSURE) {
        double start = model->setup->fluids[number].start_density;
        double density = rule->value + (1 - at->ramp) * (start - rule->value);
        *goal = at->side->axis < 0 ? edge_at_density(at, number, density)
                                   : side_goal_at_density(at->side, fluid, sum, density);
        return false;
    }
    double velocity[3] = {0};
    velocity[opening_axis(at->opening)] = opening_inward(at->opening) * at->ramp *
                                          opening_speed(at->opening, rule, model->setup, at->node);
    if (at->side->axis >= 0)
        *goal = side_goal_at_velocity(at->side, fluid, sum, velocity);
    else
        *goal = side_goal(fluid, at->inward->nodes[0] ? inward_sum(model, at->inward, number) : sum,
                          velocity);
    return false;
}

bool opening_scalar_value(const OpeningNode *at, int field, double *value) {
    const OpeningRule *rule = &at->opening->rules[field];
    *value = rule->value;
    if (rule->style != OPENING_FLUX || !at->inward->nodes[0])
        return rule->style == OPENING_FIXED;
    double speed = at->ramp * rule->speed;
    double diffusivity = tau_diffusivity(case_scalar(at->model->setup, field)->tau);
    *value = (speed * rule->value + diffusivity * inward_sum(at->model, at->inward, field)) /
             (diffusivity + speed);
    return true;
}
