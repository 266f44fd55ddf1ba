// The vector type of the instruction set being compiled for, and the few operations that C's
// operators do not give.
#ifndef MESOLAT_LBE_COLLISION_VECTOR_H
#define MESOLAT_LBE_COLLISION_VECTOR_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#if defined(__AVX2__)
#include <immintrin.h>
#endif

#if defined(__AVX512F__)
enum { LANES = 8 };
#elif defined(__AVX2__)
enum { LANES = 4 };
#else
enum { LANES = 2 };
#endif

enum { ALL_LANES = (1 << LANES) - 1 };

#define INLINE __attribute__((always_inline)) static inline
#if defined(__clang__)
#define UNROLLED _Pragma("clang loop unroll(full)")
#else
#define UNROLLED _Pragma("GCC unroll 27")
#endif

typedef double Real;
typedef double Vector __attribute__((vector_size(LANES * sizeof(double))));
typedef int64_t VectorBits __attribute__((vector_size(LANES * sizeof(double))));
typedef uint64_t VectorWords __attribute__((vector_size(LANES * sizeof(double))));

INLINE Vector vector_of(double value) {
    return value - (Vector){0};
}

// Starts a sum at no cost: the compiler may drop an added -0, though not a +0.
INLINE Vector vector_empty_sum(void) {
    return -(Vector){0};
}

// sum + sign * term, for a sign of -1, 0 or 1 that is known when compiling.
INLINE Vector vector_add_signed(Vector sum, int sign, Vector term) {
    return sign > 0 ? sum + term : sign < 0 ? sum - term : sum;
}

INLINE Vector vector_load(const double *from) {
    Vector value;
    memcpy(&value, from, sizeof value);
    return value;
}

INLINE void vector_store(double *to, Vector value) {
    memcpy(to, &value, sizeof value);
}

// The bits of the LANES nodes from `index`, a multiple of LANES.
INLINE unsigned vector_lanes(const uint8_t *bits, int64_t index) {
    return (unsigned)bits[index >> 3] >> (index & 7) & ALL_LANES;
}

INLINE VectorBits vector_mask(unsigned lanes) {
    VectorBits each;
    for (int lane = 0; lane < LANES; lane++)
        each[lane] = 1 << lane;
    return (each & lanes) == each;
}

// Leaves the memory of the other lanes untouched.
INLINE void vector_store_lanes(double *to, Vector value, unsigned lanes) {
#if defined(__AVX512F__)
    _mm512_mask_storeu_pd(to, (__mmask8)lanes, value);
#else
    if (__builtin_expect(lanes == ALL_LANES, 1)) {
        vector_store(to, value);
        return;
    }
#if defined(__AVX2__)
    _mm256_maskstore_pd(to, (__m256i)vector_mask(lanes), value);
#else
    to[lanes >> 1] = lanes & 1 ? value[0] : value[1];
#endif
#endif
}

INLINE Vector vector_select(VectorBits mask, Vector chosen, Vector otherwise) {
    return (Vector)((mask & (VectorBits)chosen) | (~mask & (VectorBits)otherwise));
}

// 0 in the other lanes.
INLINE Vector vector_keep(Vector value, unsigned lanes) {
#if defined(__AVX512F__)
    return _mm512_maskz_mov_pd((__mmask8)lanes, value);
#else
    return (Vector)((VectorBits)value & vector_mask(lanes));
#endif
}

// A NaN in `value` stays.
INLINE Vector vector_at_least(Vector value, Vector floor) {
#if defined(__AVX512F__)
    return _mm512_max_pd(floor, value);
#elif defined(__AVX2__)
    return _mm256_max_pd(floor, value);
#else
    return vector_select(value < floor, floor, value);
#endif
}

INLINE Vector vector_abs(Vector value) {
    return (Vector)((VectorBits)value & INT64_MAX);
}

// Good to about one unit in the last place. It gives 0 below -700 and saturates above 700.
INLINE Vector vector_exp(Vector x) {
    const double rounder = 0x1.8p52; // Adding it leaves the nearest integer in the lowest bits.
    const double ln2_high = 0x1.62e42fee00000p-1;
    const double ln2_low = 0x1.a39ef35793c76p-33;
    Vector held = vector_select(x > 700, vector_of(700), x);
    Vector shifted = held * M_LOG2E + rounder;
    Vector octaves = shifted - rounder;
    Vector r = held - octaves * ln2_high - octaves * ln2_low;

    // Taylor's series to r^13, grouped so that few operations wait for each other.
    Vector r2 = r * r;
    Vector r4 = r2 * r2;
    Vector low = (1. / 2 + r * (1. / 6)) + r2 * (1. / 24 + r * (1. / 120));
    Vector middle = (1. / 720 + r * (1. / 5040)) + r2 * (1. / 40320 + r * (1. / 362880));
    Vector high =
        (1. / 3628800 + r * (1. / 39916800)) + r2 * (1. / 479001600 + r * (1. / 6227020800.));
    Vector series = 1 + (r + r2 * (low + r4 * (middle + r4 * high)));
    Vector scale = (Vector)(((VectorWords)shifted + 1023) << 52);
    return vector_select(x < -700, (Vector){0}, series * scale);
}

INLINE Vector vector_sqrt(Vector value) {
#if defined(__AVX512F__)
    return _mm512_sqrt_pd(value);
#elif defined(__AVX2__)
    return _mm256_sqrt_pd(value);
#else
    return (Vector){sqrt(value[0]), sqrt(value[1])};
#endif
}

#endif
