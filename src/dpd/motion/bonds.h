// The forces within molecules: bonds and angles.
#ifndef MESOLAT_DPD_MOTION_BONDS_H
#define MESOLAT_DPD_MOTION_BONDS_H

#include "dpd/motion/forces.h"

typedef struct DpdHeldMolecule DpdHeldMolecule;

// The molecules that have beads among the sorted particles. Zero-initialised, it is empty.
typedef struct {
    DpdHeldMolecule *molecules;
    size_t count, capacity;
    int32_t *places; // Of each one's beads in the sorted list, or -1.
    size_t place_count, place_capacity;
    uint32_t *slots; // A hash table by molecule, of positions in `molecules` plus 1.
    size_t slot_capacity;
} DpdBeadIndex;

void dpd_bonds_index(DpdBeadIndex *index, const DpdCase *setup, const DpdCells *cells,
                     Error *error);
void dpd_bonds_free(DpdBeadIndex *index);
// False if one of the rank's own beads lacks a partner.
bool dpd_bonds_are_whole(const DpdBeadIndex *index, const DpdCells *cells);

// Adds the forces of one of the index's molecules. A bead gets them in the order of its kind's
// lists, so they need no rounding.
void dpd_bonds_apply(const DpdBeadIndex *index, size_t molecule, const DpdForces *forces);

#endif
