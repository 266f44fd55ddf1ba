// A bitmap font of small letters, digits and the signs that numbers and units need.
#ifndef MESOLAT_LBE_OUTPUT_FONT_H
#define MESOLAT_LBE_OUTPUT_FONT_H

#include "lbe/output/raster.h"

// In pixels, with the gap after a letter and the room for descenders.
enum { FONT_WIDTH = 12, FONT_HEIGHT = 18 };

// A character that the font lacks is left blank.
void font_write(Raster *raster, int left, int top, const char *text, int colour);

#endif
