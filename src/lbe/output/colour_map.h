// Colour maps whose lightness changes evenly, so that equal steps in a value look equal.
#ifndef MESOLAT_LBE_OUTPUT_COLOUR_MAP_H
#define MESOLAT_LBE_OUTPUT_COLOUR_MAP_H

#include <stdint.h>

typedef struct {
    uint8_t red, green, blue; // sRGB.
} Colour;

// From indigo at 0 through teal to pale yellow at 1.
Colour colour_map_sequential(double position);
// From blue at -1 through near white to red at 1.
Colour colour_map_diverging(double position);

#endif
