// The forces that vary from node to node. Each is added to a chunk's in a short loop of its own.
#ifndef MESOLAT_LBE_COLLISION_FORCES_H
#define MESOLAT_LBE_COLLISION_FORCES_H

#include "lbe/collision/potential.h"

// Boundary nodes do not feel these forces.
INLINE const uint8_t *feeling_bits(const Span *span) {
    return span->model->equilibrating ? span->space->fluid_bits : span->space->bulk_bits;
}

INLINE void chunk_add(Real *values, Vector term) {
    vector_store(values, vector_load(values) + term);
}

// The sum of w e psi(x + e), which is a third of the gradient; of |psi| if `by_size` is set.
INLINE void stencil_gradient(const VelocitySet *set, const int64_t stride[3], const Real *psi,
                             bool by_size, Vector gradient[3]) {
    Vector by_length[4][3];
    UNROLLED
    for (int length = 1; length < 4; length++)
        FOR_AXES(axis, set) by_length[length][axis] = vector_empty_sum();
    FOR_PAIRS(k, set) {
        const int *e = pair_velocity(set, k);
        int64_t offset = e[0] + e[1] * stride[1] + e[2] * stride[2];
        Vector ahead = vector_load(psi + offset);
        Vector behind = vector_load(psi - offset);
        Vector rise = by_size ? vector_abs(ahead) - vector_abs(behind) : ahead - behind;
        Vector *sums = by_length[e[0] * e[0] + e[1] * e[1] + e[2] * e[2]];
        FOR_AXES(axis, set) sums[axis] = vector_add_signed(sums[axis], e[axis], rise);
    }
    FOR_AXES(axis, set) {
        gradient[axis] = vector_empty_sum();
        UNROLLED
        for (int length = 1; length < 4; length++)
            if (set->weight_by_length[length] > 0)
                gradient[axis] += (Real)set->weight_by_length[length] * by_length[length][axis];
    }
}

// A fluid that one potential's gradient acts on, with the force -g psi gradient.
typedef struct {
    const Real *psi;
    ChunkValues *force;
    Real g;
    bool by_size;
} Feeler;

INLINE void add_gradient_forces(const VelocitySet *set, const Span *span, int source, bool by_size,
                                const Feeler *feelers, int feeler_count) {
    const Span own = *span;
    const uint8_t *bits = feeling_bits(span);
    const int64_t *strides = span->space->domain->stride;
    const int64_t stride[3] = {1, strides[1], strides[2]};
    Real *psi = potential_values(span, source) + own.first;
    for (int64_t place = 0; place < own.count; place += LANES) {
        unsigned lanes = vector_lanes(bits, own.first + place);
        if (!lanes)
            continue;
        Vector gradient[3];
        stencil_gradient(set, stride, opaque(psi + place), by_size, gradient);
        for (const Feeler *feeler = feelers; feeler < feelers + feeler_count; feeler++) {
            Vector strength = vector_load(feeler->psi + place);
            strength = feeler->by_size ? vector_abs(strength) : strength;
            strength = vector_keep(-feeler->g * strength, lanes);
            ChunkValues *force = feeler->force;
            FOR_AXES(axis, set) chunk_add(force[axis] + place, strength * gradient[axis]);
        }
    }
}

// Under an equation of state psi has a sign, which only the fluid itself heeds. Each link takes
// the mean of the signs at its ends, so that it pushes both alike and momentum is kept where the
// sign changes: half of the force is psi times the gradient of |psi|, and half the reverse.
INLINE void add_interactions(const VelocitySet *set, const Span *span, int source, Chunk *chunk) {
    const Case *setup = span->model->setup;
    bool is_wall = source == setup->fluid_count;
    bool is_signed = !is_wall && has_equation_of_state(&setup->fluids[source]);
    Feeler feelers[MOST_FLUIDS];
    Feeler self = {0};
    int count = 0;
    for (int number = 0; number < setup->fluid_count; number++) {
        const Fluid *fluid = &setup->fluids[number];
        double g = is_wall ? fluid->wall_interaction : fluid->interaction[source];
        Feeler feeler = {potential_values(span, number) + span->first, chunk->force[number],
                         (Real)g, has_equation_of_state(fluid)};
        if (is_signed && number == source) {
            self = feeler = (Feeler){feeler.psi, feeler.force, (Real)(fabs(g) / 2), false};
            self.by_size = true;
        }
        if (g != 0)
            feelers[count++] = feeler;
    }
    if (is_signed)
        add_gradient_forces(set, span, source, true, feelers, count);
    if (is_signed || count > 0)
        add_gradient_forces(set, span, source, false, is_signed ? &self : feelers,
                            is_signed ? 1 : count);
}

INLINE void add_buoyancy(const VelocitySet *set, const Span *span, int number, Chunk *chunk) {
    const Case *setup = span->model->setup;
    const uint8_t *bits = feeling_bits(span);
    const Real *temperature = chunk->value[case_field_count(setup) - 1];
    Real middle = (Real)((setup->buoyancy_high + setup->buoyancy_low) / 2);
    Real lift[3];
    FOR_AXES(axis, set) {
        lift[axis] = (Real)(setup->fluids[number].buoyancy[axis] /
                            (setup->buoyancy_low - setup->buoyancy_high));
    }
    for (int64_t place = 0; place < span->count; place += LANES) {
        unsigned lanes = vector_lanes(bits, span->first + place);
        if (!lanes)
            continue;
        Vector inertia =
            inertia_of(&span->model->fluids[number], vector_load(chunk->value[number] + place));
        Vector warmth = vector_keep(inertia * (vector_load(temperature + place) - middle), lanes);
        FOR_AXES(axis, set) chunk_add(chunk->force[number][axis] + place, warmth * lift[axis]);
    }
}

// Buoyancy needs the temperature summed.
INLINE void add_forces(const VelocitySet *set, const Span *span, Chunk *chunk) {
    for (int source = 0; source < span->potentials->count; source++)
        add_interactions(set, span, source, chunk);
    for (int fluid = 0; span->model->is_buoyant && fluid < span->model->setup->fluid_count; fluid++)
        add_buoyancy(set, span, fluid, chunk);
}

#endif
