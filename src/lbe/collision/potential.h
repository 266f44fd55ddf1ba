// Shan-Chen's potentials.
#ifndef MESOLAT_LBE_COLLISION_POTENTIAL_H
#define MESOLAT_LBE_COLLISION_POTENTIAL_H

#include "lbe/collision/moments.h"

INLINE bool has_equation_of_state(const Fluid *fluid) {
    return fluid->potential >= POTENTIAL_VAN_DER_WAALS;
}

// Soave's factor on the attraction; `slope` is a fit in the acentric factor.
INLINE Vector soave_factor(const Fluid *fluid, double slope, Vector temperature) {
    Vector root =
        1 + (Real)slope * (1 - vector_sqrt(temperature / (Real)fluid->critical_temperature));
    return root * root;
}

INLINE Vector pressure_of(const Case *setup, const Fluid *fluid, Vector density,
                          Vector temperature) {
    double omega = fluid->acentric_factor;
    Vector ideal = density * (Real)setup->gas_constant * temperature;
    Vector filled = (Real)fluid->eos_b * density;
    Vector attraction = (Real)fluid->eos_a * density * density;
    switch (fluid->potential) {
    case POTENTIAL_CARNAHAN_STARLING: {
        Vector packing = 0.25F * filled;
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

// It carries the sign of the pressure beyond the lattice's.
INLINE Vector state_potential(const Model *model, int number, Vector density, Vector temperature) {
    const Fluid *fluid = &model->setup->fluids[number];
    Vector excess = pressure_of(model->setup, fluid, density, temperature) -
                    (Real)(model->fluids[number].moving_share / 3) * density;
    Vector size = vector_sqrt(vector_abs(excess * (Real)(6 / fluid->interaction[number])));
    return vector_select(excess < 0, -size, size);
}

INLINE Real *potential_values(const Job *job, int array) {
    return (Real *)job->potentials->values + array * job->potentials->size;
}

// A solute's psi has the form of 1994. An equation of state needs the temperature summed.
static void store_potential(const Span *span, int field, const Chunk *chunk) {
    const Job *job = span->job;
    const Case *setup = job->model->setup;
    const Fluid *fluid = field < setup->fluid_count ? &setup->fluids[field] : NULL;
    Potential form = fluid ? fluid->potential : POTENTIAL_SHAN_CHEN_1994;
    Real scale = (Real)(fluid ? fluid->psi0 : case_scalar(setup, field)->psi0);
    Real reference =
        (Real)(fluid ? fluid->reference_density : case_scalar(setup, field)->reference);
    Real decay = -1 / reference;
    Real level = span_level(span, field);
    int heat = case_field_count(setup) - 1;
    const uint8_t *fluid_bits = job->space->fluid_bits;
    Real *values = potential_values(job, job->potentials->of_field[field]);
    FOR_RUN_VECTORS(run, done, span) {
        unsigned lanes = run_lanes(&run, done, fluid_bits);
        __builtin_prefetch(values + run.index + done + CHUNK_NODES, 1);
        if (!lanes)
            continue;
        int64_t place = run.place + done;
        Vector psi = vector_load(chunk->value[field] + place) + level;
        if (form == POTENTIAL_SHAN_CHEN_1993)
            psi = reference * (1 - vector_exp(psi * decay));
        else if (form == POTENTIAL_SHAN_CHEN_1994)
            psi = scale * vector_exp(-reference * safe_reciprocal(psi));
        else if (form != POTENTIAL_RHO)
            psi = state_potential(job->model, field, psi,
                                  setup->has_temperature ? vector_load(chunk->value[heat] + place) +
                                                               span_level(span, heat)
                                                         : vector_of(setup->system_temperature));
        vector_store_lanes(values + run.index + done, psi, lanes);
    }
}

#endif
