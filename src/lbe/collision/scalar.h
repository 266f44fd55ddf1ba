// The collision of a solute or the temperature.
#ifndef MESOLAT_LBE_COLLISION_SCALAR_H
#define MESOLAT_LBE_COLLISION_SCALAR_H

#include "lbe/collision/forces.h"

INLINE void collide_scalar(const VelocitySet *set, const Span *span, int field, Chunk *chunk) {
    const Case *setup = span->job->model->setup;
    const Scalar *scalar = case_scalar(setup, field);
    const Stream stream = stream_of(set, span, field);
    Real rate = (Real)(1 / scalar->tau);
    Real kept = (Real)0.5 - (Real)0.5 * rate;
    Real source = scalar == &setup->temperature ? (Real)(setup->heating_rate * setup->dt) : 0;
    Real level = span_level(span, field);
    bool drifts = scalar->interaction != 0;
    if (drifts)
        find_drift(set, span, field, chunk);

    for (int64_t place = 0; place < stream.count; place += LANES) {
        unsigned lanes = stream_lanes(set, &stream, place);
        if (!lanes)
            continue;
        Real *node = opaque(stream.values + place);
        Populations f;
        populations_load(set, node, stream.offset, &f);
        Vector amount = moment_mass(set, &f);
        Vector relaxed = rate * amount;
        Vector flux[3];
        FOR_AXES(axis, set) {
            flux[axis] = (relaxed + (IS_SINGLE ? rate * level : level)) *
                         vector_load(chunk->velocity[axis] + place);
            if (drifts)
                flux[axis] += vector_load(chunk->drift[axis] + place);
        }
        Vector moving = vector_empty_sum();
        FOR_PAIRS(k, set) {
            Vector even = kept * f.sum[k] + pair_weight(set, k) * (relaxed + source);
            Vector odd = kept * f.difference[k] + 3 * pair_weight(set, k) * pair_dot(set, k, flux);
            pair_store(node, stream.offset, k, even, odd, lanes);
            moving += even;
        }
        vector_store_lanes(node + stream.offset[0], amount + source - (moving + moving), lanes);
    }
}

#endif
