#include "dpd/motion/bonds.h"

#include "base/cross.h"
#include "base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

struct DpdHeldMolecule {
    const DpdMolecule *kind;
    int64_t number;
    size_t first_place;
};

// Returns its position plus 1, or 0 if memory ran out.
static uint32_t add_molecule(DpdBeadIndex *index, const DpdMember *member, Error *error) {
    size_t beads = (size_t)member->kind->bead_count;
    DpdHeldMolecule *molecules = memory_reserve(index->molecules, index->count + 1,
                                                &index->capacity, sizeof *molecules, error);
    index->molecules = molecules ? molecules : index->molecules;
    int32_t *places = memory_reserve(index->places, index->place_count + beads,
                                     &index->place_capacity, sizeof *places, error);
    index->places = places ? places : index->places;
    if (!molecules || !places)
        return 0;
    molecules[index->count] = (DpdHeldMolecule){member->kind, member->molecule, index->place_count};
    memset(places + index->place_count, -1, beads * sizeof *places);
    index->place_count += beads;
    return (uint32_t)++index->count;
}

// The hash table's size is a power of two, with room to spare.
static int clear_slots(DpdBeadIndex *index, const DpdCells *cells, Error *error) {
    size_t beads = 0;
    for (size_t k = 0; k < cells->sorted.count; k++)
        beads += cells->sorted.items[k].id >= cells->first_bead;
    int bits = 1;
    while ((size_t)1 << bits < beads + beads / 2 + 1)
        bits++;
    uint32_t *slots = memory_reserve(index->slots, (size_t)1 << bits, &index->slot_capacity,
                                     sizeof *slots, error);
    if (slots)
        index->slots = memset(slots, 0, sizeof *slots << bits);
    return bits;
}

void dpd_bonds_index(DpdBeadIndex *index, const DpdCase *setup, const DpdCells *cells,
                     Error *error) {
    index->count = index->place_count = 0;
    if (setup->molecule_count == 0)
        return;
    int bits = clear_slots(index, cells, error);
    for (size_t k = 0; k < cells->sorted.count && error->status == STATUS_OK; k++) {
        if (cells->sorted.items[k].id < cells->first_bead)
            continue;
        DpdMember member = dpd_case_member(setup, cells->sorted.items[k].id);
        size_t at = (uint64_t)member.molecule * UINT64_C(0x9E3779B97F4A7C15) >> (64 - bits);
        while (index->slots[at] && index->molecules[index->slots[at] - 1].number != member.molecule)
            at = (at + 1) & (((size_t)1 << bits) - 1);
        if (!index->slots[at])
            index->slots[at] = add_molecule(index, &member, error);
        if (!index->slots[at])
            return;
        int32_t *places = index->places + index->molecules[index->slots[at] - 1].first_place;
        if (places[member.bead] < 0 || cells->is_own[k])
            places[member.bead] = (int32_t)k;
    }
}

void dpd_bonds_free(DpdBeadIndex *index) {
    free(index->molecules);
    free(index->places);
    free(index->slots);
}

// A bond's or an angle's beads in the sorted list.
typedef struct {
    int32_t places[3];
    bool has_own, is_whole;
} Term;

static inline Term term_of(const DpdCells *cells, const int32_t *places, const int *beads,
                           int count) {
    Term term = {.is_whole = true};
    for (int k = 0; k < count; k++) {
        term.places[k] = places[beads[k]];
        term.is_whole &= term.places[k] >= 0;
        term.has_own |= term.places[k] >= 0 && cells->is_own[term.places[k]];
    }
    return term;
}

static bool lacks_bead(Term term) {
    return term.has_own && !term.is_whole;
}

bool dpd_bonds_are_whole(const DpdBeadIndex *index, const DpdCells *cells) {
    bool lacks = false;
    for (size_t m = 0; m < index->count; m++) {
        const DpdMolecule *kind = index->molecules[m].kind;
        const int32_t *places = index->places + index->molecules[m].first_place;
        for (int k = 0; k < kind->bond_count; k++)
            lacks |= lacks_bead(term_of(cells, places, kind->bonds[k].beads, 2));
        for (int k = 0; k < kind->angle_count; k++)
            lacks |= lacks_bead(term_of(cells, places, kind->angles[k].beads, 3));
    }
    return !lacks;
}

static inline double dot(const double a[3], const double b[3]) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

// From the hub to the nearest image of the tip.
typedef struct {
    int32_t tip, hub;
    double along[3], length;
} Arm;

static inline Arm arm_of(const DpdCells *cells, int32_t tip, int32_t hub) {
    Arm arm = {tip, hub, {0}, 0};
    for (int axis = 0; axis < cells->block->dimensions; axis++) {
        double side = cells->block->box[axis];
        double apart =
            cells->sorted.items[tip].position[axis] - cells->sorted.items[hub].position[axis];
        while (apart >= side / 2)
            apart -= side;
        while (apart < -side / 2)
            apart += side;
        arm.along[axis] = apart;
    }
    arm.length = sqrt(dot(arm.along, arm.along));
    return arm;
}

// The force on the tip, and its opposite on the hub. A term is tallied by its hub's rank.
static inline void push(const DpdForces *forces, const Arm *arm, const double force[3]) {
    for (int axis = 0; axis < 3; axis++) {
        forces->totals[arm->tip][axis] += force[axis];
        forces->totals[arm->hub][axis] -= force[axis];
    }
    if (forces->tally && forces->cells->is_own[arm->hub])
        dpd_tensor_add(forces->tally->sums, 1, arm->along, force);
}

static void apply_bond(const DpdForces *forces, const DpdBond *bond, const Term *term) {
    Arm arm = arm_of(forces->cells, term->places[0], term->places[1]);
    double stretch = arm.length - bond->length;
    double pull = arm.length > 0 ? -bond->stiffness * stretch / arm.length : 0;
    push(forces, &arm, (double[]){pull * arm.along[0], pull * arm.along[1], pull * arm.along[2]});
    if (forces->tally && forces->cells->is_own[arm.hub])
        exact_sum_add(&forces->tally->sums[DPD_BOND_ENERGY],
                      bond->stiffness * stretch * stretch / 2);
}

// Each tip is pushed square to its arm, in the angle's plane. Beads in a line have no such plane.
static void apply_angle(const DpdForces *forces, const DpdAngle *angle, const Term *term) {
    const Arm arms[2] = {arm_of(forces->cells, term->places[0], term->places[1]),
                         arm_of(forces->cells, term->places[2], term->places[1])};
    double normal[3];
    cross(arms[0].along, arms[1].along, normal);
    double area = sqrt(dot(normal, normal));
    double theta = atan2(area, dot(arms[0].along, arms[1].along));
    double turn = angle->multiplicity * theta - angle->phase;
    if (forces->tally && forces->cells->is_own[arms[0].hub])
        exact_sum_add(&forces->tally->sums[DPD_ANGLE_ENERGY], angle->strength * (1 + cos(turn)));
    double torque = angle->strength * angle->multiplicity * sin(turn);
    for (int k = 0; k < 2 && area > 0; k++) {
        double force[3];
        cross(arms[k].along, normal, force);
        double size = (k ? -torque : torque) / (area * arms[k].length * arms[k].length);
        for (int axis = 0; axis < 3; axis++)
            force[axis] *= size;
        push(forces, &arms[k], force);
    }
}

void dpd_bonds_apply(const DpdBeadIndex *index, size_t molecule, const DpdForces *forces) {
    const DpdMolecule *kind = index->molecules[molecule].kind;
    const int32_t *places = index->places + index->molecules[molecule].first_place;
    for (int k = 0; k < kind->bond_count; k++) {
        Term term = term_of(forces->cells, places, kind->bonds[k].beads, 2);
        if (term.has_own && term.is_whole)
            apply_bond(forces, &kind->bonds[k], &term);
    }
    for (int k = 0; k < kind->angle_count; k++) {
        Term term = term_of(forces->cells, places, kind->angles[k].beads, 3);
        if (term.has_own && term.is_whole)
            apply_angle(forces, &kind->angles[k], &term);
    }
}
