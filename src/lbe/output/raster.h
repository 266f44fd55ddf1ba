// A picture of up to 256 colours, to draw on and to save as PNG.
#ifndef MESOLAT_LBE_OUTPUT_RASTER_H
#define MESOLAT_LBE_OUTPUT_RASTER_H

#include "base/error.h"
#include "lbe/output/colour_map.h"

enum { RASTER_COLOURS = 256 };

typedef struct {
    int width, height;
    uint8_t *pixels; // Places in the palette, row by row from the top.
    Colour palette[RASTER_COLOURS];
} Raster;

typedef struct {
    int left, top, width, height;
} Rectangle;

// What lies outside the raster is left out.
void raster_fill(Raster *raster, Rectangle area, int colour);
Status raster_save(const Raster *raster, const char *path, Error *error);

#endif
