// The collision of a fluid: every operator and forcing, written once.
//
// With Q = e e - I/3, all of them have the form
//     even part' = (1 - even_rate) even part + w (even_rate density + 4.5 Q : T)
//     odd part'  = (1 - odd_rate) odd part + 3 w e . J
// and differ only in the rates, the tensor T and the vector J. man/models.md derives them.
#ifndef MESOLAT_LBE_COLLISION_FLUID_H
#define MESOLAT_LBE_COLLISION_FLUID_H

#include "lbe/collision/moments.h"

typedef struct {
    Vector mass, inertia, momentum[3];
    Vector velocity[3], force[3]; // The equilibrium's velocity.
} FluidState;

typedef struct {
    Vector even_rate, odd_rate;
    Vector flux[3]; // J
    Tensor stress;  // T
} Target;

INLINE void state_alone(const VelocitySet *set, FluidVariant variant, const Rates *fluid,
                        const Populations *f, FluidState *state) {
    state->mass = moment_mass(set, f);
    state->inertia = inertia_of(fluid, state->mass);
    Vector reciprocal = safe_reciprocal(state->inertia);
    FOR_AXES(axis, set) {
        Vector momentum = state->momentum[axis] = moment_flux(set, f, axis);
        state->force[axis] = uniform_force(fluid, state->inertia, axis);
        if (variant != FLUID_FREE)
            momentum += fluid->force_in_velocity * state->force[axis];
        state->velocity[axis] = momentum * reciprocal;
    }
}

INLINE void state_coupled(const VelocitySet *set, const Rates *fluid, const Chunk *chunk,
                          int number, int64_t place, FluidState *state) {
    state->mass = vector_load(chunk->value[number] + place);
    state->inertia = inertia_of(fluid, state->mass);
    FOR_AXES(axis, set) {
        state->momentum[axis] = vector_load(chunk->momentum[number][axis] + place);
        state->force[axis] = vector_load(chunk->force[number][axis] + place);
        state->velocity[axis] = vector_load(chunk->common_velocity[axis] + place);
    }
}

INLINE void target_free(const VelocitySet *set, const Rates *fluid, const FluidState *state,
                        Target *target) {
    FOR_AXES(axis, set) target->flux[axis] = fluid->odd_rate * state->momentum[axis];
    FOR_ENTRIES(a, b, set) {
        target->stress.at[a][b] = fluid->rate * state->momentum[a] * state->velocity[b];
    }
}

// Smagorinsky's 1/tau, from the stress beyond equilibrium.
INLINE Vector eddy_rate(const VelocitySet *set, const Rates *fluid, const Tensor *excess,
                        Vector inertia) {
    Vector square = vector_empty_sum();
    FOR_ENTRIES(a, b, set) square += (Real)(a == b ? 1 : 2) * excess->at[a][b] * excess->at[a][b];
    Real tau = 1 / fluid->rate;
    Vector eddy = fluid->eddy_factor * vector_sqrt(square) * safe_reciprocal(vector_abs(inertia));
    return 2 / (tau + vector_sqrt(tau * tau + eddy));
}

// What MRT and Smagorinsky add to the target of a fluid that relaxes its stress at 1/tau.
INLINE void relax_stress(const VelocitySet *set, const Rates *fluid, const Populations *f,
                         const FluidState *state, Target *target) {
    const Vector *u = state->velocity;
    Vector lag[3];
    Vector flux[3];
    FOR_AXES(axis, set) {
        lag[axis] = fluid->force_in_velocity * state->force[axis];
        flux[axis] = state->inertia * u[axis] - lag[axis];
    }
    Tensor held;
    Tensor excess;
    FOR_ENTRIES(a, b, set) {
        held.at[a][b] = moment_stress(set, f, a, b);
        if (a == b)
            held.at[a][b] -= moving_mass(fluid, state->mass) * (Real)(1. / 3);
        excess.at[a][b] = held.at[a][b] - (u[a] * flux[b] - lag[a] * u[b]);
    }
    Vector shear_rate = vector_of(fluid->rate);
    Vector bulk_rate = vector_of(fluid->bulk_rate);
    if (fluid->eddy_factor > 0) {
        shear_rate = eddy_rate(set, fluid, &excess, state->inertia);
        if (!fluid->has_own_rates)
            bulk_rate = target->even_rate = target->odd_rate = shear_rate;
        if (fluid->magic > 0)
            target->odd_rate = 1 / (0.5F + fluid->magic / (1 / shear_rate - 0.5F));
        FOR_ENTRIES(a, b, set) {
            target->stress.at[a][b] += (fluid->rate - shear_rate) * excess.at[a][b];
        }
    }
    Vector bulk =
        (bulk_rate - shear_rate) * tensor_trace(set, &excess) * (Real)(1.0 / set->dimensions);
    FOR_ENTRIES(a, b, set) {
        target->stress.at[a][b] += (target->even_rate - fluid->rate) * held.at[a][b];
        if (a == b)
            target->stress.at[a][b] -= bulk;
    }
}

// The weight of F F in the stress. Where a fluid is all but absent, F / density is held to 1, far
// above any real speed.
INLINE Vector force_kick(const VelocitySet *set, const Rates *fluid, const FluidState *state) {
    if (fluid->force_squared == 0)
        return (Vector){0};
    Vector strength = vector_empty_sum();
    FOR_AXES(axis, set) strength += vector_abs(state->force[axis]);
    return fluid->force_squared *
           safe_reciprocal(vector_at_least(vector_abs(state->inertia), strength));
}

// Momentum always relaxes at 1/tau, the weight of the common velocity, so the total is conserved
// under every operator. T is gathered as u `pull` + F `push`, which takes the fewest products.
INLINE void target_forced(const VelocitySet *set, FluidVariant variant, const Rates *fluid,
                          const Populations *f, const FluidState *state, Target *target) {
    Real force_left = 1 - fluid->rate * fluid->force_in_velocity;
    Vector kick = force_kick(set, fluid, state);
    Vector pull[3];
    Vector push[3];
    FOR_AXES(axis, set) {
        pull[axis] =
            fluid->rate * state->inertia * state->velocity[axis] + force_left * state->force[axis];
        push[axis] = force_left * state->velocity[axis] + kick * state->force[axis];
    }
    FOR_ENTRIES(a, b, set) {
        target->stress.at[a][b] = state->velocity[a] * pull[b] + state->force[a] * push[b];
    }
    if (variant == FLUID_STRESSED)
        relax_stress(set, fluid, f, state, target);
    FOR_AXES(axis, set) {
        target->flux[axis] = (target->odd_rate - fluid->rate) * state->momentum[axis] + pull[axis];
    }
}

INLINE void relax_to(const VelocitySet *set, const Rates *fluid, const Populations *f, Vector mass,
                     const Target *target, Real *node, const int64_t *offset, unsigned lanes) {
    Vector even_kept = 0.5F - 0.5F * target->even_rate;
    Vector odd_kept = 0.5F - 0.5F * target->odd_rate;
    Vector isotropic =
        target->even_rate * moving_mass(fluid, mass) - 1.5F * tensor_trace(set, &target->stress);
    Tensor scaled;
    FOR_ENTRIES(a, b, set) scaled.at[a][b] = (Real)(a == b ? 4.5 : 9) * target->stress.at[a][b];

    Vector moving = vector_empty_sum();
    FOR_PAIRS(k, set) {
        const int *e = pair_velocity(set, k);
        Vector shape = isotropic;
        FOR_AXES(a, set) shape = vector_add_signed(shape, e[a] * e[a], scaled.at[a][a]);
        FOR_ENTRIES(a, b, set)
        shape = vector_add_signed(shape, (a < b) * e[a] * e[b], scaled.at[a][b]);
        Vector even = even_kept * f->sum[k] + pair_weight(set, k) * shape;
        Vector odd =
            odd_kept * f->difference[k] + 3 * pair_weight(set, k) * pair_dot(set, k, target->flux);
        pair_store(node, offset, k, even, odd, lanes);
        moving += even;
    }
    // Taking the remainder keeps the rounding of the weights from draining mass step by step.
    vector_store_lanes(node + offset[0], mass - (moving + moving), lanes);
}

INLINE void collide_fluid(const VelocitySet *set, FluidVariant variant, const Span *span,
                          int number, const Chunk *chunk) {
    const Rates fluid = rates_of(span, number);
    const Stream stream = stream_of(set, span, number);
    for (int64_t place = 0; place < stream.count; place += LANES) {
        unsigned lanes = stream_lanes(set, &stream, place);
        if (!lanes)
            continue;
        Real *node = opaque(stream.values + place);
        Populations f;
        FluidState state;
        Target target;
        target.even_rate = vector_of(fluid.even_rate);
        target.odd_rate = vector_of(fluid.odd_rate);
        populations_load(set, node, stream.offset, &f);
        if (variant != FLUID_FREE && chunk)
            state_coupled(set, &fluid, chunk, number, place, &state);
        else
            state_alone(set, variant, &fluid, &f, &state);
        if (variant == FLUID_FREE)
            target_free(set, &fluid, &state, &target);
        else
            target_forced(set, variant, &fluid, &f, &state, &target);
        relax_to(set, &fluid, &f, state.mass, &target, node, stream.offset, lanes);
    }
}

#endif
