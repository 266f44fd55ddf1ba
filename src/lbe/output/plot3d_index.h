// lbout.p3d, the JSON file from which ParaView learns the frames' names, times and format.
#ifndef MESOLAT_LBE_OUTPUT_PLOT3D_INDEX_H
#define MESOLAT_LBE_OUTPUT_PLOT3D_INDEX_H

#include "base/error.h"
#include "lbe/case/fields.h"

#define PLOT3D_GRID_NAME "lbout.xyz"
// For printf, with the frame's number as a long long.
#define PLOT3D_SOLUTION_NAME "lbout%06lld.q"
#define PLOT3D_FUNCTIONS_NAME "lbout%06lld.f"

typedef struct {
    OutputEncoding encoding;
    int function_count;
    const NamedField *functions; // The arrays of the .f files.
    const int64_t *steps;        // Of each frame.
    int64_t frame_count;         // At least 1.
} Plot3dIndex;

// For one rank to call. Where the file lists all but the last frame, it is usually just extended.
Status plot3d_index_write(const Plot3dIndex *index, const char *folder, Error *error);

#endif
