// One field's populations on a vector of nodes, and their moments.
#ifndef MESOLAT_LBE_COLLISION_MOMENTS_H
#define MESOLAT_LBE_COLLISION_MOMENTS_H

#include "lbe/collision/kernels.h"
#include "lbe/collision/vector.h"

enum { MOST_PAIRS = MOST_VELOCITIES / 2, PREFETCH_NODES = 32 };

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

INLINE double pair_weight(const VelocitySet *set, int k) {
    return velocity_weight(set, 2 * k + 1);
}

INLINE double *field_values(const Span *span, int field) {
    return span->slots->values + field * span->slots->field_size;
}

// Hides where a pointer comes from, or the compiler steps one for each velocity and spills them.
INLINE double *opaque(double *pointer) {
    __asm__("" : "+r"(pointer));
    return pointer;
}

// The hardware's prefetchers lose track of this many streams.
INLINE void populations_prefetch(const VelocitySet *set, const uint8_t *fluid_bits, double *values,
                                 const int64_t *offset, int64_t index) {
    if ((LANES < (int)ROW_ALIGNMENT && index % ROW_ALIGNMENT != 0) || !fluid_bits[index >> 3])
        return;
    const double *node = opaque(values + index);
    FOR_VELOCITIES(i, set) __builtin_prefetch(node + offset[i], 1);
}

INLINE void populations_load(const VelocitySet *set, const double *node, const int64_t *offset,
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
INLINE void pair_store(double *node, const int64_t *offset, int k, Vector even, Vector odd,
                       unsigned lanes) {
    vector_store_lanes(node + offset[2 * k + 2], even + odd, lanes);
    vector_store_lanes(node + offset[2 * k + 1], even - odd, lanes);
}

INLINE Vector moment_mass(const VelocitySet *set, const Populations *f) {
    Vector halves[2] = {f->rest, vector_empty_sum()}; // Two short chains of additions.
    FOR_PAIRS(k, set) halves[(k + 1) % 2] += f->sum[k];
    return halves[0] + halves[1];
}

INLINE Vector mass_at(const VelocitySet *set, const Span *span, int field, int64_t index) {
    Populations f;
    populations_load(set, opaque(field_values(span, field) + index), span->slots->offset, &f);
    return moment_mass(set, &f);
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

INLINE Vector inertia_of(const FluidModel *fluid, Vector density) {
    return fluid->fixed_inertia > 0 ? vector_of(fluid->fixed_inertia) : density;
}

INLINE Vector safe_reciprocal(Vector density) {
    return 1 / vector_at_least(density, vector_of(LEAST_DENSITY));
}

INLINE Vector uniform_force(const FluidModel *fluid, Vector inertia, int axis) {
    return fluid->body_force[axis] + inertia * fluid->acceleration[axis];
}

#endif
