// Shan-Chen's potentials.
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
INLINE Vector potential_of(const Model *model, const Fluid *fluid, int number, Vector density,
                           Vector temperature) {
    double reference = fluid->reference_density;
    if (fluid->potential == POTENTIAL_SHAN_CHEN_1993)
        return reference * (1 - vector_exp(density * (-1 / reference)));
    if (fluid->potential == POTENTIAL_SHAN_CHEN_1994)
        return fluid->psi0 * vector_exp(-reference * safe_reciprocal(density));
    Vector excess = pressure_of(model->setup, fluid, density, temperature) -
                    model->fluids[number].moving_share / 3 * density;
    Vector size = vector_sqrt(vector_abs(excess * (6 / fluid->interaction[number])));
    return vector_select(excess < 0, -size, size);
}

INLINE double *potential_values(const Span *span, int fluid) {
    return span->potentials->values + fluid * span->potentials->size;
}

// Densities come first, in a loop of their own, so that its loads never wait for an exponential.
INLINE void update_potential(const VelocitySet *set, const Span *span, int fluid) {
    const Case *setup = span->model->setup;
    const uint8_t *fluid_bits = span->space->fluid_bits;
    bool heated = setup->has_temperature && has_equation_of_state(&setup->fluids[fluid]);
    const int64_t *offset = span->slots->offset;
    double *values = field_values(span, fluid);
    double *psi = potential_values(span, fluid);
    int64_t end = span->first + span->count;
    for (int64_t index = span->first; index < end; index += LANES) {
        unsigned lanes = vector_lanes(fluid_bits, index);
        populations_prefetch(set, fluid_bits, values, offset, index + PREFETCH_NODES);
        __builtin_prefetch(psi + index + PREFETCH_NODES, 1);
        if (lanes)
            vector_store_lanes(psi + index, mass_at(set, span, fluid, index), lanes);
    }
    if (setup->fluids[fluid].potential == POTENTIAL_RHO)
        return;
    const Fluid own = setup->fluids[fluid]; // The stores cannot alias a local copy.
    for (int64_t index = span->first; index < end; index += LANES) {
        unsigned lanes = vector_lanes(fluid_bits, index);
        if (!lanes)
            continue;
        Vector temperature = heated ? mass_at(set, span, case_field_count(setup) - 1, index)
                                    : vector_of(setup->system_temperature);
        vector_store_lanes(
            psi + index,
            potential_of(span->model, &own, fluid, vector_load(psi + index), temperature), lanes);
    }
}

#endif
