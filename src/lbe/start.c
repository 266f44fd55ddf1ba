// The starting state: the values of lbin.sys with their noise, then lbin.init.
#include "lbe/simulation.h"

#include "base/random.h"

enum { PURPOSE_NOISE };

static void set_node(const Mesolat *sim, int64_t index, const double velocity[3],
                     const double *values) {
    if (code_is_solid(sim->space.phi[index]))
        return;
    for (int field = 0; field < sim->lattice.field_count; field++) {
        double f[MOST_VELOCITIES];
        model_equilibrium(&sim->model, field, values[field], velocity, f);
        slots_put_node(lattice_arrivals(&sim->lattice), field, sim->model.set->count, index, f);
    }
}

static double with_noise(const Case *setup, int field, const int64_t node[3], double value) {
    if (setup->noise == 0)
        return value;
    int64_t label = node[0] + setup->grid[0] * (node[1] + setup->grid[1] * node[2]);
    double draw = 2 * random_uniform(setup->seed, PURPOSE_NOISE, field, label) - 1;
    return value * (1 + setup->noise * draw);
}

static void start_values(const Case *setup, const int64_t node[3], double *values) {
    for (int fluid = 0; fluid < setup->fluid_count; fluid++)
        values[fluid] = with_noise(setup, fluid, node, setup->fluids[fluid].start_density);
}

static void start_tile(const void *context, Tile tile) {
    const Mesolat *sim = context;
    for (int64_t row = tile.first_row; row < tile.end_row; row++) {
        int64_t index = subdomain_row_start(&sim->domain, row);
        int64_t node[3];
        subdomain_locate(&sim->domain, index, (int[3]){0}, node);
        for (; node[0] < sim->domain.box.high[0]; node[0]++, index++) {
            double values[MOST_FIELDS];
            start_values(&sim->setup, node, values);
            set_node(sim, index, sim->setup.start_velocity, values);
        }
    }
}

static void start_listed_node(void *context, const int64_t node[3], const double velocity[3],
                              const double *values) {
    const Mesolat *sim = context;
    set_node(sim, subdomain_index_of(&sim->domain, node), velocity, values);
}

Status start_fields(Mesolat *sim) {
    subdomain_sweep(&sim->domain, sim->threads, start_tile, sim);
    input_read_start(sim->folder, &sim->setup, &sim->domain.box, start_listed_node, sim,
                     &sim->error);
    sim->phase = PHASE_COMPLETE;
    return sim->error.status;
}
