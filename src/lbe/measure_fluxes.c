// The heat and the solutes that enter through the boundary nodes of each side.
#include "lbe/simulation.h"

#include "base/memory.h"
#include "lbe/case/units.h"

#include <math.h>
#include <stdlib.h>

// The side that a plane of boundary nodes stands for; FACE_COUNT for any other code.
static Face side_of(int code, int dimensions) {
    BoundaryCode meaning;
    bool is_plane = code_is_boundary(code) && code_decode(code, dimensions, &meaning) &&
                    meaning.face_count == 1;
    return is_plane ? meaning.scalar_face : FACE_COUNT;
}

// Edges and corners are set to equilibrium, and so know no gradient. The half spacing that reaches
// to one is counted with the node beside it.
static double area_of(const Space *space, int64_t index, int normal_axis) {
    const Subdomain *domain = space->domain;
    double area = 1;
    for (int axis = 0; axis < domain->dimensions; axis++) {
        double width = 1;
        for (int way = -1; way <= 1 && axis != normal_axis; way += 2) {
            int code = space->phi[index + way * domain->stride[axis]];
            if (code_is_boundary(code) && side_of(code, domain->dimensions) == FACE_COUNT)
                width += 0.5;
        }
        area *= width;
    }
    return area;
}

// The mean of the first moment before and after the collision.
static double flux_along(const Mesolat *sim, int64_t index, int field, int axis, double carried) {
    const Lattice *lattice = &sim->lattice;
    if (sim->phase == PHASE_COLLIDED) // At tau 1, the gradient has left no trace.
        return NAN;
    double moment = 0;
    for (int i = 1; i < lattice->set->count; i++)
        moment += lattice->set->e[i][axis] * slots_get(lattice_arrivals(lattice), field, i, index);
    return moment - (moment - carried) / (2 * case_scalar(&sim->setup, field)->tau);
}

static void add_node(const Mesolat *sim, const FrameSource *source, int64_t index, ExactSum *sums) {
    Face side = side_of(sim->space.phi[index], sim->setup.dimensions);
    if (side == FACE_COUNT)
        return;
    int axis = (int)side / 2;
    double inward_area = (side % 2 ? -1 : 1) * area_of(&sim->space, index, axis);
    int64_t node[3];
    Sample sample;
    subdomain_locate(&sim->domain, index, (int[3]){0}, node);
    source->sample(source->context, node, 1, &sample);
    for (int field = sim->setup.fluid_count; field < case_field_count(&sim->setup); field++) {
        double carried = sample.value[field][0] * sample.velocity[axis][0];
        exact_sum_add(&sums[field * FACE_COUNT + (int)side],
                      inward_area * flux_along(sim, index, field, axis, carried));
    }
}

static void add_nodes(Mesolat *sim, ExactSum *sums) {
    FrameSource source = results_source(sim);
    for (int64_t row = 0; row < subdomain_row_count(&sim->domain); row++) {
        int64_t start = subdomain_row_start(&sim->domain, row);
        for (int64_t index = start; index < start + sim->domain.size[0]; index++)
            if (code_is_boundary(sim->space.phi[index]))
                add_node(sim, &source, index, sums);
    }
}

// A bit for each side that has boundary nodes.
static unsigned sides_in_use(const Mesolat *sim) {
    unsigned sides = 0;
    for (int code = 0; code < CODE_LIMIT; code++)
        if (sim->space.census.nodes_with_code[code])
            sides |= 1U << side_of(code, sim->setup.dimensions);
    return sides & ~(1U << FACE_COUNT);
}

static void add_column(const Case *setup, int field, Face side, double flux, TableRow *row) {
    int solute = field - setup->fluid_count;
    if (solute < setup->solute_count)
        units_add_column(row, setup, QUANTITY_SCALAR_FLOW, flux, "solute_flux_%d_%s", solute,
                         face_name(side));
    else
        units_add_column(row, setup, QUANTITY_SCALAR_FLOW, flux, "heat_flux_%s", face_name(side));
}

void measure_fluxes(Mesolat *sim, TableRow *row) {
    const Case *setup = &sim->setup;
    int fields = case_field_count(setup);
    unsigned sides = sides_in_use(sim);
    if (fields == setup->fluid_count || !sides)
        return;
    ExactSum *sums = memory_new((size_t)fields * FACE_COUNT, sizeof *sums, &sim->error);
    if (comm_agree(sim->comm, &sim->error) == STATUS_OK && sums) {
        add_nodes(sim, sums);
        totals_sum_ranks(sim->comm, sums, fields * FACE_COUNT);
        for (int field = setup->fluid_count; field < fields; field++)
            for (int side = 0; side < FACE_COUNT; side++)
                if (sides >> side & 1)
                    add_column(setup, field, (Face)side,
                               exact_sum_value(&sums[field * FACE_COUNT + side]), row);
    }
    free(sums);
}
