// Both maps are paths through Ottosson's Oklab space, given by lightness, chroma and hue.
#include "lbe/output/colour_map.h"

#include <math.h>

static uint8_t encode_srgb(double light) {
    light = fmin(fmax(light, 0), 1);
    double level = light <= 0.0031308 ? 12.92 * light : 1.055 * pow(light, 1 / 2.4) - 0.055;
    return (uint8_t)lround(255 * level);
}

static Colour from_oklab(double lightness, double chroma, double hue_degrees) {
    double a = chroma * cos(hue_degrees * M_PI / 180), b = chroma * sin(hue_degrees * M_PI / 180);
    double l = pow(lightness + 0.3963377774 * a + 0.2158037573 * b, 3);
    double m = pow(lightness - 0.1055613458 * a - 0.0638541728 * b, 3);
    double s = pow(lightness - 0.0894841775 * a - 1.2914855480 * b, 3);
    return (Colour){encode_srgb(4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s),
                    encode_srgb(-1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s),
                    encode_srgb(-0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s)};
}

// The chromas are about as high as sRGB allows along each path.
Colour colour_map_sequential(double position) {
    return from_oklab(0.24 + 0.72 * position, 0.09 + 0.04 * position * position,
                      290 - 183 * position);
}

Colour colour_map_diverging(double position) {
    double reach = fabs(position);
    return from_oklab(0.97 - 0.57 * reach, 0.16 * sin(2 * pow(reach, 1.2)),
                      position < 0 ? 235 + 30 * reach : 55 - 35 * reach);
}
