// What the fields on a chunk of nodes share: moments and velocities.
#ifndef MESOLAT_LBE_COLLISION_COUPLING_H
#define MESOLAT_LBE_COLLISION_COUPLING_H

#include "lbe/collision/moments.h"

INLINE void sum_fluid(const VelocitySet *set, const Span *span, int number, Chunk *chunk) {
    const FluidModel *fluid = &span->model->fluids[number];
    const Span own = *span;
    const uint8_t *bits = span->space->fluid_bits;
    const int64_t *offset = span->slots->offset;
    Real *values = field_values(span, number) + own.first;
    for (int64_t place = 0; place < own.count; place += LANES) {
        if (!vector_lanes(bits, own.first + place))
            continue;
        Populations f;
        populations_load(set, opaque(values + place), offset, &f);
        Vector density = moment_mass(set, &f);
        Vector inertia = inertia_of(fluid, density);
        vector_store(chunk->value[number] + place, density);
        FOR_AXES(axis, set) {
            vector_store(chunk->momentum[number][axis] + place, moment_flux(set, &f, axis));
            vector_store(chunk->force[number][axis] + place, uniform_force(fluid, inertia, axis));
        }
    }
}

INLINE void sum_scalar(const VelocitySet *set, const Span *span, int field, Chunk *chunk) {
    for (int64_t place = 0; place < span->count; place += LANES)
        if (vector_lanes(span->space->fluid_bits, span->first + place))
            vector_store(chunk->value[field] + place,
                         mass_at(set, span, field, span->first + place));
}

INLINE void mean_velocity(const VelocitySet *set, const Span *span, bool by_rate, Real force_share,
                          const Chunk *chunk, ChunkValues velocity[3]) {
    const Span own = *span;
    const uint8_t *bits = span->space->fluid_bits;
    int fluid_count = span->model->setup->fluid_count;
    for (int64_t place = 0; place < own.count; place += LANES) {
        if (!vector_lanes(bits, own.first + place))
            continue;
        Vector inertia = {0};
        Vector momentum[3] = {{0}};
        for (int number = 0; number < fluid_count; number++) {
            const FluidModel *fluid = &own.model->fluids[number];
            Real weight = by_rate ? (Real)fluid->rate : 1;
            inertia += weight * inertia_of(fluid, vector_load(chunk->value[number] + place));
            FOR_AXES(axis, set) {
                momentum[axis] +=
                    weight * (vector_load(chunk->momentum[number][axis] + place) +
                              force_share * vector_load(chunk->force[number][axis] + place));
            }
        }
        Vector reciprocal = safe_reciprocal(inertia);
        FOR_AXES(axis, set) vector_store(velocity[axis] + place, momentum[axis] * reciprocal);
    }
}

#endif
