// The collision of a solute or the temperature.
#ifndef MESOLAT_LBE_COLLISION_SCALAR_H
#define MESOLAT_LBE_COLLISION_SCALAR_H

#include "lbe/collision/forces.h"
#include "lbe/collision/relaxation.h"

INLINE void collide_scalar(const VelocitySet *set, const Span *span, int field, Chunk *chunk) {
    const Case *setup = span->job->model->setup;
    const Scalar *scalar = case_scalar(setup, field);
    const Stream stream = stream_of(span, field);
    Real kept = (Real)(1 - 1 / scalar->tau);
    Real rate = 1 - kept;
    Real source = scalar == &setup->temperature ? (Real)(setup->heating_rate * setup->dt) : 0;
    Real level = span_level(span, field);
    Real per_spread = (Real)1 / (Real)velocity_spread(set);
    bool drifts = scalar->interaction != 0;
    if (drifts)
        find_drift(set, span, field, chunk);

    for (int64_t place = 0; place < stream.count; place += LANES) {
        unsigned lanes = vector_lanes(stream.bits, place);
        if (!lanes)
            continue;
        Moments held;
        moments_of(set, &stream, place, false, &held);
        Recipe recipe;
        Vector carried = rate * per_spread * (held.mass + level);
        FOR_AXES(axis, set) {
            recipe.flux[axis] = carried * vector_load(chunk->velocity[axis] + place);
            if (drifts)
                recipe.flux[axis] += per_spread * vector_load(chunk->drift[axis] + place);
        }
        Vector gain = vector_fma(vector_of(rate), held.mass, vector_of(source));
        recipe.isotropic = (Real)velocity_lightest_weight(set) * gain;
        recipe_balance(set, FORM_SCALAR, gain, &recipe);
        relax(set, FORM_SCALAR, &recipe, (Kept){vector_of(kept), vector_of(kept)},
              stream.values + place, stream.offset, lanes);
    }
}

#endif
