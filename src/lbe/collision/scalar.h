// The collision of a solute or the temperature.
#ifndef MESOLAT_LBE_COLLISION_SCALAR_H
#define MESOLAT_LBE_COLLISION_SCALAR_H

#include "lbe/collision/moments.h"

INLINE void collide_scalar(const VelocitySet *set, const Span *span, int field,
                           const Chunk *chunk) {
    const Case *setup = span->model->setup;
    const Scalar *scalar = case_scalar(setup, field);
    const Slots slots = *span->slots;
    double rate = 1 / scalar->tau;
    double kept = 0.5 - 0.5 * rate;
    double source = scalar == &setup->temperature ? setup->heating_rate * setup->dt : 0;
    double *values = field_values(span, field);

    for (int64_t place = 0; place < span->count; place += LANES) {
        int64_t index = span->first + place;
        unsigned lanes = vector_lanes(span->space->fluid_bits, index);
        populations_prefetch(set, span->space->fluid_bits, values, slots.offset,
                             index + CHUNK_NODES);
        if (!lanes)
            continue;
        double *node = opaque(values + index);
        Populations f;
        populations_load(set, node, slots.offset, &f);
        Vector amount = moment_mass(set, &f);
        Vector relaxed = rate * amount;
        Vector flux[3];
        FOR_AXES(axis, set) flux[axis] = relaxed * vector_load(chunk->velocity[axis] + place);
        Vector moving = vector_empty_sum();
        FOR_PAIRS(k, set) {
            Vector even = kept * f.sum[k] + pair_weight(set, k) * (relaxed + source);
            Vector odd = kept * f.difference[k] + 3 * pair_weight(set, k) * pair_dot(set, k, flux);
            pair_store(node, slots.offset, k, even, odd, lanes);
            moving += even;
        }
        vector_store_lanes(node + slots.offset[0], amount + source - (moving + moving), lanes);
    }
}

#endif
