// Shan-Chen's potentials, and the forces that follow from them.
#ifndef MESOLAT_LBE_COLLISION_POTENTIAL_H
#define MESOLAT_LBE_COLLISION_POTENTIAL_H

#include "lbe/collision/moments.h"

INLINE bool has_equation_of_state(const Fluid *fluid) {
    return fluid->potential >= POTENTIAL_VAN_DER_WAALS;
}

// Soave's factor on the attraction; `slope` is a fit in the acentric factor.
INLINE Vector soave_factor(const Fluid *fluid, double slope, Vector temperature) {
    Vector root = 1 + slope * (1 - vector_sqrt(temperature / fluid->critical_temperature));
    return root * root;
}

INLINE Vector pressure_of(const Case *setup, const Fluid *fluid, Vector density,
                          Vector temperature) {
    double omega = fluid->acentric_factor;
    Vector ideal = density * setup->gas_constant * temperature;
    Vector filled = fluid->eos_b * density;
    Vector attraction = fluid->eos_a * density * density;
    switch (fluid->potential) {
    case POTENTIAL_CARNAHAN_STARLING: {
        Vector packing = 0.25 * filled;
        Vector gap = 1 - packing;
        return ideal * (1 + packing * (1 + packing * gap)) / (gap * gap * gap) - attraction;
    }
    case POTENTIAL_REDLICH_KWONG:
        attraction /= vector_sqrt(temperature) * (1 + filled);
        break;
    case POTENTIAL_SOAVE_REDLICH_KWONG:
        attraction *= soave_factor(fluid, 0.480 + (1.574 - 0.176 * omega) * omega, temperature) /
                      (1 + filled);
        break;
    case POTENTIAL_PENG_ROBINSON:
        attraction *=
            soave_factor(fluid, 0.37464 + (1.54226 - 0.26992 * omega) * omega, temperature) /
            (1 + filled * (2 - filled));
        break;
    default:
        break;
    }
    return ideal / (1 - filled) - attraction;
}

// Under an equation of state the result carries the sign of the pressure beyond the lattice's.
INLINE Vector potential_of(const Model *model, int number, Vector density, Vector temperature) {
    const Fluid *fluid = &model->setup->fluids[number];
    double reference = fluid->reference_density;
    if (fluid->potential == POTENTIAL_SHAN_CHEN_1993)
        return reference * (1 - vector_exp(density * (-1 / reference)));
    if (fluid->potential == POTENTIAL_SHAN_CHEN_1994)
        return fluid->psi0 * vector_exp(-reference * safe_reciprocal(density));
    if (fluid->potential == POTENTIAL_RHO)
        return density;
    Vector excess = pressure_of(model->setup, fluid, density, temperature) -
                    model->fluids[number].moving_share / 3 * density;
    Vector size = vector_sqrt(vector_abs(excess * (6 / fluid->interaction[number])));
    return vector_select(excess < 0, -size, size);
}

INLINE Vector mass_at(const VelocitySet *set, const Span *span, int field, int64_t index) {
    Populations f;
    populations_load(set, field_values(span, field) + index, span->slots->offset, &f);
    return moment_mass(set, &f);
}

INLINE double *potential_values(const Span *span, int fluid) {
    return span->potentials->values + fluid * span->potentials->size;
}

INLINE void update_potential(const VelocitySet *set, const Span *span, int fluid) {
    const Case *setup = span->model->setup;
    const uint8_t *fluid_bits = span->space->fluid_bits;
    bool heated = setup->has_temperature && has_equation_of_state(&setup->fluids[fluid]);
    double *psi = potential_values(span, fluid);
    for (int64_t index = span->first; index < span->first + span->count; index += LANES) {
        unsigned lanes = vector_lanes(fluid_bits, index);
        populations_prefetch(set, span, field_values(span, fluid), index + PREFETCH_NODES);
        __builtin_prefetch(psi + index + PREFETCH_NODES, 1);
        if (!lanes)
            continue;
        Vector temperature = heated ? mass_at(set, span, case_field_count(setup) - 1, index)
                                    : vector_of(setup->system_temperature);
        Vector density = mass_at(set, span, fluid, index);
        vector_store_lanes(psi + index, potential_of(span->model, fluid, density, temperature),
                           lanes);
    }
}

// The sum of w e psi(x + e), which is a third of the gradient.
INLINE void stencil_gradient(const VelocitySet *set, const Subdomain *domain, const double *psi,
                             bool is_signed, Vector gradient[3]) {
    FOR_AXES(axis, set) gradient[axis] = vector_empty_sum();
    FOR_PAIRS(k, set) {
        const int *e = pair_velocity(set, k);
        if (e[0] == 0) {
            __builtin_prefetch(psi + subdomain_offset(domain, e) + CHUNK_NODES);
            __builtin_prefetch(psi - subdomain_offset(domain, e) + CHUNK_NODES);
        }
        Vector ahead = vector_load(psi + subdomain_offset(domain, e));
        Vector behind = vector_load(psi - subdomain_offset(domain, e));
        Vector rise = is_signed ? vector_abs(ahead) - vector_abs(behind) : ahead - behind;
        rise *= pair_weight(set, k);
        FOR_AXES(axis, set) gradient[axis] = vector_add_signed(gradient[axis], e[axis], rise);
    }
}

// Each fluid's gradient, then the solid's.
typedef Vector Gradients[MOST_FLUIDS + 1][3];

INLINE void find_gradients(const VelocitySet *set, const Span *span, int64_t index,
                           Gradients gradients) {
    const Case *setup = span->model->setup;
    for (int source = 0; source < span->potentials->count; source++) {
        const double *psi = potential_values(span, source) + index;
        if (source < setup->fluid_count && has_equation_of_state(&setup->fluids[source]))
            stencil_gradient(set, span->space->domain, psi, true, gradients[source]);
        else
            stencil_gradient(set, span->space->domain, psi, false, gradients[source]);
    }
}

// A fluid's force on itself under an equation of state. Each link takes the mean of the signs at
// its ends, so that it pushes both alike and momentum is kept where the sign changes.
INLINE void add_state_force(const VelocitySet *set, const Span *span, int number, int64_t index,
                            const Vector size_gradient[3], Vector force[3]) {
    const double *values = potential_values(span, number) + index;
    Vector psi =
        vector_load(values) * (fabs(span->model->setup->fluids[number].interaction[number]) / 2);
    Vector gradient[3];
    stencil_gradient(set, span->space->domain, values, false, gradient);
    FOR_AXES(axis, set) force[axis] -= psi * size_gradient[axis] + vector_abs(psi) * gradient[axis];
}

INLINE void add_interaction(const VelocitySet *set, const Span *span, int number, int64_t index,
                            Gradients gradients, Vector force[3]) {
    const Case *setup = span->model->setup;
    const Fluid *fluid = &setup->fluids[number];
    Vector psi = vector_load(potential_values(span, number) + index);
    Vector size = has_equation_of_state(fluid) ? vector_abs(psi) : psi;
    for (int source = 0; source < span->potentials->count; source++) {
        double g =
            source < setup->fluid_count ? fluid->interaction[source] : fluid->wall_interaction;
        if (g == 0)
            continue;
        if (source == number && has_equation_of_state(fluid)) {
            add_state_force(set, span, number, index, gradients[number], force);
            continue;
        }
        Vector strength = g * size;
        FOR_AXES(axis, set) force[axis] -= strength * gradients[source][axis];
    }
}

#endif
