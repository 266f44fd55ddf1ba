// Instantiates the kernels for each lattice. KERNEL_SET names the table being compiled.
#include "lbe/collision/coupling.h"
#include "lbe/collision/fluid.h"
#include "lbe/collision/forces.h"
#include "lbe/collision/scalar.h"

#define DEFINE_FLUID(n, variant)                                                                   \
    static void collide_##variant##_##n(const Span *span, int fluid, const Chunk *chunk) {         \
        collide_fluid(&VELOCITY_SETS[n], variant, span, fluid, chunk);                             \
    }

#define DEFINE_KERNELS(n)                                                                          \
    DEFINE_FLUID(n, FLUID_FREE)                                                                    \
    DEFINE_FLUID(n, FLUID_FORCED)                                                                  \
    DEFINE_FLUID(n, FLUID_STRESSED)                                                                \
    static void collide_scalar_##n(const Span *span, int field, const Chunk *chunk) {              \
        collide_scalar(&VELOCITY_SETS[n], span, field, chunk);                                     \
    }                                                                                              \
    static void update_potential_##n(const Span *span, int fluid) {                                \
        update_potential(&VELOCITY_SETS[n], span, fluid);                                          \
    }                                                                                              \
    static void sum_scalar_##n(const Span *span, int field, Chunk *chunk) {                        \
        sum_scalar(&VELOCITY_SETS[n], span, field, chunk);                                         \
    }                                                                                              \
    static void sum_fluid_##n(const Span *span, int fluid, Chunk *chunk) {                         \
        sum_fluid(&VELOCITY_SETS[n], span, fluid, chunk);                                          \
    }                                                                                              \
    static void add_forces_##n(const Span *span, Chunk *chunk) {                                   \
        add_forces(&VELOCITY_SETS[n], span, chunk);                                                \
    }                                                                                              \
    static void find_common_velocity_##n(const Span *span, Chunk *chunk) {                         \
        mean_velocity(&VELOCITY_SETS[n], span, true, span->model->fluids->force_in_velocity,       \
                      chunk, chunk->common_velocity);                                              \
    }                                                                                              \
    static void find_velocity_##n(const Span *span, double force_lag, Chunk *chunk) {              \
        mean_velocity(&VELOCITY_SETS[n], span, false, force_lag, chunk, chunk->velocity);          \
    }

#define KERNELS(n)                                                                                 \
    {                                                                                              \
        {collide_FLUID_FREE_##n, collide_FLUID_FORCED_##n, collide_FLUID_STRESSED_##n},            \
            collide_scalar_##n, update_potential_##n, sum_scalar_##n, sum_fluid_##n,               \
            add_forces_##n, find_common_velocity_##n, find_velocity_##n                            \
    }

DEFINE_KERNELS(0)
DEFINE_KERNELS(1)
DEFINE_KERNELS(2)
DEFINE_KERNELS(3)

const KernelSet KERNEL_SET = {KERNELS(0), KERNELS(1), KERNELS(2), KERNELS(3)};
