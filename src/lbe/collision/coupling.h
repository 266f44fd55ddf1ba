// What the fields on a chunk of nodes share: moments and velocities.
#ifndef MESOLAT_LBE_COLLISION_COUPLING_H
#define MESOLAT_LBE_COLLISION_COUPLING_H

#include "lbe/collision/moments.h"

// It leaves prefetching to the collision that follows, which has the time.
INLINE void sum_fluid(const VelocitySet *set, const Span *span, int number, Chunk *chunk) {
    const Rates fluid = rates_of(span, number);
    const Stream stream = stream_of(set, span, number);
    for (int64_t place = 0; place < stream.count; place += LANES) {
        if (!vector_lanes(stream.bits, place))
            continue;
        Populations f;
        populations_load(set, opaque(stream.values + place), stream.offset, &f);
        Vector mass = moment_mass(set, &f);
        Vector inertia = inertia_of(&fluid, mass);
        vector_store(chunk->value[number] + place, mass);
        FOR_AXES(axis, set) {
            vector_store(chunk->momentum[number][axis] + place, moment_flux(set, &f, axis));
            vector_store(chunk->force[number][axis] + place, uniform_force(&fluid, inertia, axis));
        }
    }
}

INLINE void sum_field(const VelocitySet *set, const Span *span, int field, Chunk *chunk) {
    const Stream stream = stream_of(set, span, field);
    for (int64_t place = 0; place < stream.count; place += LANES) {
        if (!stream_lanes(set, &stream, place))
            continue;
        Populations f;
        populations_load(set, opaque(stream.values + place), stream.offset, &f);
        vector_store(chunk->value[field] + place, moment_mass(set, &f));
    }
}

INLINE void mean_velocity(const VelocitySet *set, const Span *span, bool by_rate, Real force_share,
                          const Chunk *chunk, ChunkValues velocity[3]) {
    const Span own = *span;
    const Model *model = span->job->model;
    int fluid_count = model->setup->fluid_count;
    for (int64_t place = 0; place < own.count; place += LANES) {
        if (!vector_lanes(own.bits, place))
            continue;
        Vector inertia = {0};
        Vector momentum[3] = {{0}};
        for (int number = 0; number < fluid_count; number++) {
            Real weight = by_rate ? (Real)model->fluids[number].rate : 1;
            inertia += weight * chunk_inertia(span, chunk, number, place);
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
