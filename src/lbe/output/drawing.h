// Draws a slice in colours, above a colour bar and its labels.
#ifndef MESOLAT_LBE_OUTPUT_DRAWING_H
#define MESOLAT_LBE_OUTPUT_DRAWING_H

#include "lbe/output/slice.h"

// For rank 0. Writes a PNG file.
Status drawing_save(const Case *setup, const Slice *slice, int64_t step, const char *path,
                    Error *error);

#endif
