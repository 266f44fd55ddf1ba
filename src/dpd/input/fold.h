// nfold: CONFIG describes a cell, of which the box holds copies.
#ifndef MESOLAT_DPD_INPUT_FOLD_H
#define MESOLAT_DPD_INPUT_FOLD_H

#include "dpd/case/case.h"
#include "dpd/case/particles.h"

// The case of one cell. It borrows all but its `species` and `molecules` arrays from `setup`, and
// dpd_cell_free() must follow, whatever the result.
bool dpd_cell_create(const DpdCase *setup, const int folds[3], DpdCase *cell, Error *error);
void dpd_cell_free(DpdCase *cell);

// The list ends, from `start`, with the cell's particles of `ids` in order. Makes their molecules
// whole, and replaces them by all their copies, with the box's ids.
Status dpd_cell_replicate(const DpdCase *cell, const int folds[3], DpdIdRange ids,
                          DpdParticles *particles, size_t start, Error *error);

#endif
