#include "lbe/boundary/nodes.h"

#include "base/memory.h"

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

static void complete_node(const Model *model, const Node *node, const Slots *slots,
                          const double *inward) {
    const Side *side = &node->rule->side;
    int count = model->set->count;
    for (int fluid = 0; fluid < model->setup->fluid_count; fluid++) {
        double f[MOST_VELOCITIES];
        slots_get_node(slots, fluid, count, node->index, f);
        FluidGoal goal = goal_of(model, node->rule, fluid, f, inward);
        if (side->axis < 0) {
            side_equilibrate(model, fluid, &goal, f);
            slots_put_node(slots, fluid, count, node->index, f);
            continue;
        }
        side_zou_he(side, model->set, &goal, f);
        for (int k = 0; k < side->unknown_count; k++)
            slots_put(slots, fluid, side->unknown[k], node->index, f[side->unknown[k]]);
    }
}

static void complete_list(const BoundaryNodes *nodes, const RowList *list, const Gather *inward,
                          const Slots *slots, Tile tile) {
    for (int64_t row = tile.first_row; row < tile.end_row && list->total; row++) {
        const Node *listed = list->rows[row].items;
        for (size_t n = 0; n < list->rows[row].count; n++)
            complete_node(nodes->model, &listed[n], slots,
                          inward ? gather_values(inward, listed[n].inward) : NULL);
    }
}

void nodes_complete_local(const BoundaryNodes *nodes, const Slots *arrivals, Tile tile) {
    complete_list(nodes, &nodes->local, NULL, arrivals, tile);
}

void nodes_complete_dependent(const BoundaryNodes *nodes, const Slots *arrivals, Tile tile) {
    complete_list(nodes, &nodes->dependent, nodes->inward, arrivals, tile);
}
