// The part of the box that one rank owns.
#ifndef MESOLAT_DPD_MOTION_BLOCK_H
#define MESOLAT_DPD_MOTION_BLOCK_H

#include "dpd/case/case.h"

// Lengths are multiples of one small power of two, so that moving a particle by a side of the box
// is exact, and every rank finds the same distances from its own images.
typedef struct {
    int dimensions;
    double box[3], rounder;
    int processors[3], place[3];
    double low[3], high[3]; // In 2D the third ends are infinite.
} DpdBlock;

// Adding and taking away a rounder leaves a multiple of a power of two. Sums of such multiples are
// exact, in any order, up to about `most`.
double dpd_rounder_for(double most);

static inline double dpd_round(double value, double rounder) {
    return (value + rounder) - rounder;
}

void dpd_block_split(const DpdCase *setup, int ranks, int processors[3]);
DpdBlock dpd_block_of(const DpdCase *setup, int rank, int ranks);
// The rank one block on along an axis, or back if `way` is -1.
int dpd_block_neighbour(const DpdBlock *block, int axis, int way);
// The place along an axis of a rank, and of the block that holds a coordinate within the box.
int dpd_block_place_of_rank(const DpdBlock *block, int axis, int rank);
int dpd_block_place_of(const DpdBlock *block, int axis, double coordinate);
// Rounds any finite position, and brings it into the box.
void dpd_block_wrap(const DpdBlock *block, double position[3]);

static inline bool dpd_block_holds(const DpdBlock *block, const double position[3], double margin) {
    bool inside = true;
#pragma GCC unroll 3
    for (int axis = 0; axis < 3; axis++)
        inside &= (position[axis] >= block->low[axis] - margin) &
                  (position[axis] < block->high[axis] + margin);
    return inside;
}

#endif
