// What the fields on a chunk of nodes share: moments, forces and velocities.
#ifndef MESOLAT_LBE_COLLISION_COUPLING_H
#define MESOLAT_LBE_COLLISION_COUPLING_H

#include "lbe/collision/potential.h"

INLINE void sum_fluids(const VelocitySet *set, const Span *span, Chunk *chunk) {
    for (int fluid = 0; fluid < span->model->setup->fluid_count; fluid++) {
        const double *values = field_values(span, fluid) + span->first;
        for (int64_t place = 0; place < span->count; place += LANES) {
            if (!vector_lanes(span->space->fluid_bits, span->first + place))
                continue;
            Populations f;
            populations_load(set, values + place, span->slots->offset, &f);
            vector_store(chunk->value[fluid] + place, moment_mass(set, &f));
            FOR_AXES(axis, set) {
                vector_store(chunk->momentum[fluid][axis] + place, moment_flux(set, &f, axis));
            }
        }
    }
}

INLINE void sum_scalar(const VelocitySet *set, const Span *span, int field, Chunk *chunk) {
    for (int64_t place = 0; place < span->count; place += LANES)
        if (vector_lanes(span->space->fluid_bits, span->first + place))
            vector_store(chunk->value[field] + place,
                         mass_at(set, span, field, span->first + place));
}

INLINE void add_buoyancy(const VelocitySet *set, const Case *setup, int fluid, Vector inertia,
                         const double *temperature, Vector force[3]) {
    double middle = (setup->buoyancy_high + setup->buoyancy_low) / 2;
    Vector lift = inertia * (vector_load(temperature) - middle) *
                  (1 / (setup->buoyancy_high - setup->buoyancy_low));
    FOR_AXES(axis, set) force[axis] -= lift * setup->fluids[fluid].buoyancy[axis];
}

// The forces that vary from node to node. Boundary nodes do not feel them.
INLINE void local_forces(const VelocitySet *set, const Span *span, int fluid, Vector inertia,
                         const Chunk *chunk, int64_t place, Gradients gradients, Vector force[3]) {
    const Model *model = span->model;
    int64_t index = span->first + place;
    FOR_AXES(axis, set) force[axis] = (Vector){0};
    if (span->potentials->count)
        add_interaction(set, span, fluid, index, gradients, force);
    if (model->is_buoyant)
        add_buoyancy(set, model->setup, fluid, inertia,
                     chunk->value[case_field_count(model->setup) - 1] + place, force);
    const uint8_t *bits = model->equilibrating ? span->space->fluid_bits : span->space->bulk_bits;
    VectorBits felt = vector_mask(vector_lanes(bits, index));
    FOR_AXES(axis, set) force[axis] = vector_select(felt, force[axis], (Vector){0});
}

// A momentum and the inertia that turns it into a velocity.
typedef struct {
    Vector inertia, momentum[3];
} Motion;

INLINE void store_velocity(const VelocitySet *set, const Motion *motion, ChunkValues velocity[3],
                           int64_t place) {
    Vector reciprocal = safe_reciprocal(motion->inertia);
    FOR_AXES(axis, set) vector_store(velocity[axis] + place, motion->momentum[axis] * reciprocal);
}

INLINE void couple_nodes(const VelocitySet *set, const Span *span, double force_lag, Chunk *chunk,
                         int64_t place) {
    Motion total = {0};
    Motion weighted = {0};
    Gradients gradients;
    find_gradients(set, span, span->first + place, gradients);
    for (int number = 0; number < span->model->setup->fluid_count; number++) {
        const FluidModel *fluid = &span->model->fluids[number];
        Vector inertia = inertia_of(fluid, vector_load(chunk->value[number] + place));
        Vector local[3];
        local_forces(set, span, number, inertia, chunk, place, gradients, local);
        total.inertia += inertia;
        weighted.inertia += fluid->rate * inertia;
        FOR_AXES(axis, set) {
            Vector momentum = vector_load(chunk->momentum[number][axis] + place);
            Vector force = uniform_force(fluid, inertia, axis) + local[axis];
            vector_store(chunk->force[number][axis] + place, force);
            total.momentum[axis] += momentum + force_lag * force;
            weighted.momentum[axis] += fluid->rate * (momentum + fluid->force_in_velocity * force);
        }
    }
    store_velocity(set, &total, chunk->velocity, place);
    store_velocity(set, &weighted, chunk->common_velocity, place);
}

INLINE void couple(const VelocitySet *set, const Span *span, double force_lag, Chunk *chunk) {
    for (int64_t place = 0; place < span->count; place += LANES)
        if (vector_lanes(span->space->fluid_bits, span->first + place))
            couple_nodes(set, span, force_lag, chunk, place);
}

#endif
