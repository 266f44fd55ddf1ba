#include "lbe/boundary/nodes.h"

#include "base/memory.h"
#include "lbe/boundary/openings.h"
#include "lbe/boundary/scalars.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    int64_t index;
    const NodeRule *rule;
    const Opening *opening; // Or NULL. Its rules take the place of the code's.
    int inward_count;
    GatherTicket inward[MOST_INWARD];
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
    node.opening = scene_opening(&space->scene, space->phi[index], &space->tags[index]);
    int reach = node.opening ? opening_reach(node.opening, nodes->model->setup, side)
                             : side->axis < 0 && node.rule->code.fixes_speed;
    for (int k = 1; k <= reach; k++) {
        const int offset[3] = {k * side->normal[0], k * side->normal[1], k * side->normal[2]};
        if (code_is_solid(space->phi[index + subdomain_offset(space->domain, offset)]))
            break;
        node.inward[node.inward_count++] =
            gather_request(nodes->inward, index, offset, 0, nodes->model->set->count, error);
    }
    row_list_add(node.inward_count ? &nodes->dependent : &nodes->local, row, &node, error);
}

Status nodes_create(BoundaryNodes *nodes, const Model *model, const Lattice *lattice,
                    const Space *space, Error *error) {
    const Subdomain *domain = space->domain;
    *nodes =
        (BoundaryNodes){.model = model, .domain = domain, .inward = gather_create(lattice, error)};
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

static FluidGoal goal_of(const Model *model, const NodeRule *rule, int number, const double *f,
                         const Inward *inward) {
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
    return side_goal(fluid, inward->nodes[0] ? inward_sum(model, inward, number) : sum, velocity);
}

// One node at one step.
typedef struct {
    const Model *model;
    const Slots *slots;
    int64_t step;
    const Node *node;
    Inward inward;
    OpeningNode open; // Set if the node has an opening.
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
    FluidGoal goal;
    if (!visit->node->opening) {
        goal = goal_of(model, visit->node->rule, fluid, f, &visit->inward);
    } else if (opening_fluid_goal(&visit->open, fluid, f, &goal)) {
        store(visit, fluid, f, true);
        return goal;
    }
    if (zou_he)
        side_zou_he(side, model->set, &goal, f);
    else if (side->axis >= 0)
        side_regularise(side, model, fluid, &goal, f);
    else
        side_equilibrate(model, fluid, &goal, f);
    store(visit, fluid, f, zou_he);
    return goal;
}

// False if nothing is to diffuse through the node.
static bool scalar_value(const Visit *visit, int field, double *value) {
    if (visit->node->opening)
        return opening_scalar_value(&visit->open, field, value);
    const Case *setup = visit->model->setup;
    const BoundaryCode *code = &visit->node->rule->code;
    const Scalar *scalar = case_scalar(setup, field);
    bool is_temperature = scalar == &setup->temperature;
    double rate = is_temperature ? setup->face_heating_rate[code->scalar_face] * setup->dt : 0;
    *value = scalar->face[code->scalar_face] + rate * (double)visit->step;
    return is_temperature ? code->fixes_temperature : code->fixes_solute;
}

static void complete_scalar(const Visit *visit, int field, const double velocity[3]) {
    const VelocitySet *set = visit->model->set;
    const NodeRule *rule = visit->node->rule;
    double g[MOST_VELOCITIES];
    slots_get_node(visit->slots, field, set->count, visit->node->index, g);
    double value = 0;
    if (scalar_value(visit, field, &value))
        scalar_fix(&rule->side, set, velocity, value, g);
    else
        scalar_insulate(&rule->side, set, velocity, g);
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

static void move_to(Visit *visit, const BoundaryNodes *nodes, const Node *node) {
    visit->node = node;
    for (int k = 0; k < MOST_INWARD; k++)
        visit->inward.nodes[k] =
            k < node->inward_count ? gather_values(nodes->inward, node->inward[k]) : NULL;
    if (!node->opening)
        return;
    visit->open =
        (OpeningNode){visit->model, node->opening, &node->rule->side, &visit->inward,
                      .ramp = opening_ramp(node->opening, visit->model->setup, visit->step)};
    subdomain_locate(nodes->domain, node->index, (int[3]){0}, visit->open.node);
}

static void complete_list(const BoundaryNodes *nodes, const RowList *list, const Slots *arrivals,
                          int64_t step, Tile tile) {
    if (step <= nodes->model->setup->equilibration_steps)
        return;
    Visit visit = {.model = nodes->model, .slots = arrivals, .step = step};
    for (int64_t row = tile.first_row; row < tile.end_row && list->total; row++) {
        const Node *listed = list->rows[row].items;
        for (size_t n = 0; n < list->rows[row].count; n++) {
            move_to(&visit, nodes, &listed[n]);
            complete_node(&visit);
        }
    }
}

void nodes_complete_local(const BoundaryNodes *nodes, const Slots *arrivals, int64_t step,
                          Tile tile) {
    complete_list(nodes, &nodes->local, arrivals, step, tile);
}

void nodes_complete_dependent(const BoundaryNodes *nodes, const Slots *arrivals, int64_t step,
                              Tile tile) {
    complete_list(nodes, &nodes->dependent, arrivals, step, tile);
}
