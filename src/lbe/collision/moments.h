// One field's populations on a vector of nodes, and their moments.
#ifndef MESOLAT_LBE_COLLISION_MOMENTS_H
#define MESOLAT_LBE_COLLISION_MOMENTS_H

#include "lbe/collision/span.h"

enum { MOST_PAIRS = MOST_VELOCITIES / 2 };

// Pair k is velocity 2k + 1 and its opposite. Every collision treats the sum and the difference
// of a pair apart.
typedef struct {
    Vector rest, sum[MOST_PAIRS], difference[MOST_PAIRS];
} Populations;

// Symmetric; only the entries with row <= column are kept.
typedef struct {
    Vector at[3][3];
} Tensor;

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are names being declared.
#define FOR_AXES(axis, set)                                                                        \
    UNROLLED                                                                                       \
    for (int axis = 0; axis < (set)->dimensions; axis++)
#define FOR_VELOCITIES(i, set)                                                                     \
    UNROLLED                                                                                       \
    for (int i = 0; i < (set)->count; i++)
#define FOR_PAIRS(k, set)                                                                          \
    UNROLLED                                                                                       \
    for (int k = 0; k < (set)->count / 2; k++)
#define FOR_ENTRIES(a, b, set) FOR_AXES(a, set) FOR_AXES(b, set) if (a <= b)
// NOLINTEND(bugprone-macro-parentheses)

INLINE const int *pair_velocity(const VelocitySet *set, int k) {
    return set->e[2 * k + 1];
}

INLINE Real pair_weight(const VelocitySet *set, int k) {
    return (Real)velocity_weight(set, 2 * k + 1);
}

// Hides where a pointer comes from, or the compiler steps one for each velocity and spills them.
INLINE Real *opaque(Real *pointer) {
    __asm__("" : "+r"(pointer));
    return pointer;
}

// One field of a span. It is a kernel's own copy, which its stores cannot alias.
typedef struct {
    Real *values;
    const uint8_t *bits;
    int64_t count, ahead;
    int64_t offset[MOST_VELOCITIES];
} Stream;

INLINE Stream stream_of(const VelocitySet *set, const Span *span, int field) {
    Stream stream;
    stream.values = span->values + field * span->field_size;
    stream.bits = span->bits;
    stream.count = span->count;
    stream.ahead = span->ahead;
    FOR_VELOCITIES(i, set) stream.offset[i] = span->offset[i];
    return stream;
}

// The lanes to work on. It also prefetches, since the hardware loses track of this many streams.
INLINE unsigned stream_lanes(const VelocitySet *set, const Stream *stream, int64_t place) {
    int64_t later = place + stream->ahead;
    if ((LANES == LINE_NODES || place % LINE_NODES == 0) &&
        (stream->bits[later >> 3] || (IS_SINGLE && stream->bits[(later >> 3) + 1]))) {
        const Real *node = opaque(stream->values + later);
        FOR_VELOCITIES(i, set) __builtin_prefetch(node + stream->offset[i], 1);
    }
    return vector_lanes(stream->bits, place);
}

INLINE void populations_load(const VelocitySet *set, const Real *node, const int64_t *offset,
                             Populations *f) {
    f->rest = vector_load(node + offset[0]);
    FOR_PAIRS(k, set) {
        Vector forward = vector_load(node + offset[2 * k + 1]);
        Vector backward = vector_load(node + offset[2 * k + 2]);
        f->sum[k] = forward + backward;
        f->difference[k] = forward - backward;
    }
}

// Stores a collided pair, given as its even and odd parts, each where its opposite was found.
INLINE void pair_store(Real *node, const int64_t *offset, int k, Vector even, Vector odd,
                       unsigned lanes) {
    vector_store_lanes(node + offset[2 * k + 2], even + odd, lanes);
    vector_store_lanes(node + offset[2 * k + 1], even - odd, lanes);
}

INLINE Vector moment_mass(const VelocitySet *set, const Populations *f) {
    Vector halves[2] = {f->rest, vector_empty_sum()}; // Two short chains of additions.
    FOR_PAIRS(k, set) halves[(k + 1) % 2] += f->sum[k];
    return halves[0] + halves[1];
}

INLINE Vector moment_flux(const VelocitySet *set, const Populations *f, int axis) {
    Vector flux = vector_empty_sum();
    FOR_PAIRS(k, set) flux = vector_add_signed(flux, pair_velocity(set, k)[axis], f->difference[k]);
    return flux;
}

INLINE Vector moment_stress(const VelocitySet *set, const Populations *f, int a, int b) {
    Vector stress = vector_empty_sum();
    FOR_PAIRS(k, set) {
        const int *e = pair_velocity(set, k);
        stress = vector_add_signed(stress, e[a] * e[b], f->sum[k]);
    }
    return stress;
}

INLINE Vector pair_dot(const VelocitySet *set, int k, const Vector vector[3]) {
    Vector dot = vector_empty_sum();
    FOR_AXES(axis, set) dot = vector_add_signed(dot, pair_velocity(set, k)[axis], vector[axis]);
    return dot;
}

INLINE Vector tensor_trace(const VelocitySet *set, const Tensor *tensor) {
    Vector trace = vector_empty_sum();
    FOR_AXES(axis, set) trace += tensor->at[axis][axis];
    return trace;
}

// A FluidModel in the kernels' precision.
typedef struct {
    Real rate, odd_rate, even_rate, bulk_rate, magic, eddy_factor;
    bool has_own_rates;
    Real force_in_velocity, force_squared, body_force[3], acceleration[3];
    Real moving_share, fixed_inertia, level;
} Rates;

INLINE Rates rates_of(const Span *span, int number) {
    const FluidModel *fluid = &span->job->model->fluids[number];
    Rates rates = {(Real)fluid->rate,
                   (Real)fluid->odd_rate,
                   (Real)fluid->even_rate,
                   (Real)fluid->bulk_rate,
                   (Real)fluid->magic,
                   (Real)fluid->eddy_factor,
                   fluid->has_own_rates,
                   (Real)fluid->force_in_velocity,
                   (Real)fluid->force_squared,
                   .moving_share = (Real)fluid->moving_share,
                   .fixed_inertia = (Real)fluid->fixed_inertia,
                   .level = span_level(span, number)};
    UNROLLED
    for (int axis = 0; axis < 3; axis++) {
        rates.body_force[axis] = (Real)fluid->body_force[axis];
        rates.acceleration[axis] = (Real)fluid->acceleration[axis];
    }
    return rates;
}

// Here and in the kernels, a mass is a density less the fluid's level.
INLINE Vector inertia_of(const Rates *fluid, Vector mass) {
    return fluid->fixed_inertia > 0 ? vector_of(fluid->fixed_inertia) : mass + fluid->level;
}

INLINE Vector chunk_inertia(const Span *span, const Chunk *chunk, int number, int64_t place) {
    Rates fluid = rates_of(span, number);
    return inertia_of(&fluid, vector_load(chunk->value[number] + place));
}

// The mass that the moving populations would hold at rest, over the sum of their weights.
INLINE Vector moving_mass(const Rates *fluid, Vector mass) {
    Vector moving = fluid->moving_share * mass;
    return IS_SINGLE ? moving + (fluid->moving_share - 1) * fluid->level : moving;
}

INLINE Vector safe_reciprocal(Vector density) {
    return 1 / vector_at_least(density, vector_of(IS_SINGLE ? 1e-20 : LEAST_DENSITY));
}

INLINE Vector uniform_force(const Rates *fluid, Vector inertia, int axis) {
    return fluid->body_force[axis] + inertia * fluid->acceleration[axis];
}

#endif
