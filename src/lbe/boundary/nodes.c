#include "lbe/boundary/nodes.h"

#include "base/memory.h"
#include "lbe/boundary/scalars.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    int64_t index;
    const NodeRule *rule;
    GatherTicket inward;
} Node;

static const NodeRule *rule_for(BoundaryNodes *nodes, int code, Error *error) {
    if (nodes->rules[code])
        return nodes->rules[code];
    NodeRule *rule = nodes->rules[code] = memory_new(1, sizeof *rule, error);
    if (rule) {
        code_decode(code, nodes->model->set->dimensions, &rule->code);
        side_describe(&rule->side, nodes->model->set, rule->code.normal);
    }
    return rule;
}

static void list_node(BoundaryNodes *nodes, const Space *space, int64_t row, int64_t index,
                      Error *error) {
    Node node = {.index = index, .rule = rule_for(nodes, space->phi[index], error)};
    if (!node.rule)
        return;
    const Side *side = &node.rule->side;
    bool faces_fluid =
        !code_is_solid(space->phi[index + subdomain_offset(space->domain, side->normal)]);
    bool dependent = side->axis < 0 && node.rule->code.fixes_speed && faces_fluid;
    if (dependent)
        node.inward =
            gather_request(nodes->inward, index, side->normal, 0, nodes->model->set->count, error);
    row_list_add(dependent ? &nodes->dependent : &nodes->local, row, &node, error);
}

Status nodes_create(BoundaryNodes *nodes, const Model *model, const Lattice *lattice,
                    const Space *space, Error *error) {
    const Subdomain *domain = space->domain;
    *nodes = (BoundaryNodes){.model = model, .inward = gather_create(lattice, error)};
    row_list_create(&nodes->local, domain, sizeof(Node), error);
    row_list_create(&nodes->dependent, domain, sizeof(Node), error);
    for (int64_t row = 0; row < subdomain_row_count(domain); row++) {
        int64_t start = subdomain_row_start(domain, row);
        for (int64_t x = 0; x < domain->size[0] && error->status == STATUS_OK; x++)
            if (code_is_boundary(space->phi[start + x]))
                list_node(nodes, space, row, start + x, error);
    }
    return error->status;
}

void nodes_free(BoundaryNodes *nodes) {
    for (int code = 0; code < CODE_LIMIT; code++)
        free(nodes->rules[code]);
    row_list_free(&nodes->local);
    row_list_free(&nodes->dependent);
    gather_free(nodes->inward);
    *nodes = (BoundaryNodes){0};
}

static double inward_density(const Model *model, const double *inward, int fluid) {
    int field_count = case_field_count(model->setup);
    double density = 0;
    for (int i = 0; i < model->set->count; i++)
        density += inward[i * field_count + fluid];
    return density;
}

static FluidGoal goal_of(const Model *model, const NodeRule *rule, int number, const double *f,
                         const double *inward) {
    const FluidModel *fluid = &model->fluids[number];
    const Side *side = &rule->side;
    double sum = side_mirrored_sum(side, model->set, f);
    if (!rule->code.fixes_speed) {
        double density = model->setup->fluids[number].face_density[rule->code.density_face];
        return side->axis < 0 ? side_goal(fluid, density, (double[3]){0})
                              : side_goal_at_density(side, fluid, sum, density);
    }
    const double *velocity = model->setup->face_velocity[rule->code.velocity_face];
    if (side->axis >= 0)
        return side_goal_at_velocity(side, fluid, sum, velocity);
    // An edge that faces a solid has only its own populations to go by.
    return side_goal(fluid, inward ? inward_density(model, inward, number) : sum, velocity);
}

// One node at one step.
typedef struct {
    const Model *model;
    const Slots *slots;
    int64_t step;
    const Node *node;
    const double *inward;
} Visit;

static void store(const Visit *visit, int field, const double *f, bool only_unknowns) {
    const Side *side = &visit->node->rule->side;
    if (!only_unknowns)
        slots_put_node(visit->slots, field, visit->model->set->count, visit->node->index, f);
    for (int k = 0; only_unknowns && k < side->unknown_count; k++)
        slots_put(visit->slots, field, side->unknown[k], visit->node->index, f[side->unknown[k]]);
}

static FluidGoal complete_fluid(const Visit *visit, int fluid) {
    const Model *model = visit->model;
    const Side *side = &visit->node->rule->side;
    bool zou_he = side->axis >= 0 && model->setup->boundary_scheme == SCHEME_ZOU_HE;
    double f[MOST_VELOCITIES];
    slots_get_node(visit->slots, fluid, model->set->count, visit->node->index, f);
    FluidGoal goal = goal_of(model, visit->node->rule, fluid, f, visit->inward);
    if (zou_he)
        side_zou_he(side, model->set, &goal, f);
    else if (side->axis >= 0)
        side_regularise(side, model, fluid, &goal, f);
    else
        side_equilibrate(model, fluid, &goal, f);
    store(visit, fluid, f, zou_he);
    return goal;
}

static void complete_scalar(const Visit *visit, int field, const double velocity[3]) {
    const Case *setup = visit->model->setup;
    const VelocitySet *set = visit->model->set;
    const NodeRule *rule = visit->node->rule;
    const Scalar *scalar = case_scalar(setup, field);
    bool is_temperature = scalar == &setup->temperature;
    double g[MOST_VELOCITIES];
    slots_get_node(visit->slots, field, set->count, visit->node->index, g);
    if (is_temperature ? rule->code.fixes_temperature : rule->code.fixes_solute) {
        Face face = rule->code.scalar_face;
        double rate = is_temperature ? setup->face_heating_rate[face] * setup->dt : 0;
        scalar_fix(&rule->side, set, velocity, scalar->face[face] + rate * (double)visit->step, g);
    } else {
        scalar_insulate(&rule->side, set, velocity, g);
    }
    store(visit, field, g, rule->side.axis >= 0);
}

// The velocity that is written out for the node, which carries its scalars.
static void node_velocity(const Model *model, const FluidGoal *goals, double velocity[3]) {
    double total = 0;
    velocity[0] = velocity[1] = velocity[2] = 0;
    for (int number = 0; number < model->setup->fluid_count; number++) {
        const FluidModel *fluid = &model->fluids[number];
        double inertia = model_inertia(fluid, goals[number].density);
        total += inertia;
        for (int axis = 0; axis < 3; axis++)
            velocity[axis] += goals[number].momentum[axis] +
                              (fluid->body_force[axis] + inertia * fluid->acceleration[axis]) / 2;
    }
    for (int axis = 0; axis < 3; axis++)
        velocity[axis] /= fmax(total, LEAST_DENSITY);
}

static void complete_node(const Visit *visit) {
    const Case *setup = visit->model->setup;
    FluidGoal goals[MOST_FLUIDS];
    for (int fluid = 0; fluid < setup->fluid_count; fluid++)
        goals[fluid] = complete_fluid(visit, fluid);
    if (case_field_count(setup) == setup->fluid_count)
        return;
    double velocity[3];
    node_velocity(visit->model, goals, velocity);
    for (int field = setup->fluid_count; field < case_field_count(setup); field++)
        complete_scalar(visit, field, velocity);
}

static void complete_list(const RowList *list, const Gather *inward, Visit visit, Tile tile) {
    if (visit.step <= visit.model->setup->equilibration_steps)
        return;
    for (int64_t row = tile.first_row; row < tile.end_row && list->total; row++) {
        const Node *listed = list->rows[row].items;
        for (size_t n = 0; n < list->rows[row].count; n++) {
            visit.node = &listed[n];
            visit.inward = inward ? gather_values(inward, listed[n].inward) : NULL;
            complete_node(&visit);
        }
    }
}

void nodes_complete_local(const BoundaryNodes *nodes, const Slots *arrivals, int64_t step,
                          Tile tile) {
    complete_list(&nodes->local, NULL, (Visit){nodes->model, arrivals, step, NULL, NULL}, tile);
}

void nodes_complete_dependent(const BoundaryNodes *nodes, const Slots *arrivals, int64_t step,
                              Tile tile) {
    complete_list(&nodes->dependent, nodes->inward,
                  (Visit){nodes->model, arrivals, step, NULL, NULL}, tile);
}
