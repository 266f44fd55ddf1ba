// The table's columns for named bodies.
#include "lbe/simulation.h"

#include "lbe/boundary/loads.h"
#include "lbe/case/units.h"

#include <stdlib.h>

static void add_columns(const Mesolat *sim, const Body *body, const Load *load, TableRow *row) {
    int dimensions = sim->setup.dimensions;
    for (int axis = 0; axis < dimensions; axis++)
        units_add_column(row, &sim->setup, QUANTITY_FORCE, exact_sum_value(&load->force[axis]),
                         "force_%c_%s", "xyz"[axis], body -> name);
    for (int axis = dimensions == 2 ? 2 : 0; axis < 3; axis++)
        units_add_column(row, &sim->setup, QUANTITY_TORQUE, exact_sum_value(&load->torque[axis]),
                         "torque_%c_%s", "xyz"[axis], body -> name);
}

void measure_loads(Mesolat *sim, TableRow *row) {
    const Scene *scene = &sim->space.scene;
    if (scene->body_count == 0)
        return;
    size_t count = scene->body_count * (sizeof(Load) / sizeof(ExactSum));
    Load *loads = (Load *)sums_new(sim->comm, count, &sim->error);
    if (!loads)
        return;
    loads_add(&sim->boundary.walls, &sim->model, &sim->space, loads);
    immersed_add_loads(&sim->immersed, sim->lattice.step, loads);
    sums_over_ranks(sim->comm, (ExactSum *)loads, (int)count);
    for (size_t k = 0; k < scene->body_count; k++)
        add_columns(sim, &scene->bodies[k], &loads[k], row);
    free(loads);
}
