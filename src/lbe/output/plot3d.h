// The layout of single-grid Plot3D files, text or binary: a short header, then whole-grid arrays.
#ifndef MESOLAT_LBE_OUTPUT_PLOT3D_H
#define MESOLAT_LBE_OUTPUT_PLOT3D_H

#include "lbe/output/record.h"
#include "lbe/output/scatter.h"

typedef enum { PLOT3D_GRID, PLOT3D_SOLUTION, PLOT3D_FUNCTIONS } Plot3dKind;

enum { PLOT3D_CONDITION_COUNT = 4 };

typedef struct {
    Plot3dKind kind;
    NumberStyle style; // Text or little-endian.
    int array_count;
    double conditions[PLOT3D_CONDITION_COUNT]; // Of a solution.
} Plot3dHeader;

// Collective. Creates the file, writes its header, and adds its arrays to `scatter`, which then
// points at `*body`. End with comm_file_finish(body->file); on failure that is NULL.
Status plot3d_begin(Comm *comm, const char *path, const Plot3dHeader *header, Scatter *scatter,
                    Record *body, Error *error);

#endif
