#include "base/format.h"

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// digits * 10^(exponent - 8), with nine digits unless it is zero.
typedef struct {
    uint32_t digits;
    int exponent;
} Decimal;

enum { FINE_COUNT = 16, LOWEST_POWER = -64 };

static const double FINE_POWERS[FINE_COUNT] = {1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                               1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
static const double COARSE_POWERS[] = {1e-64, 1e-48, 1e-32, 1e-16, 1e0,   1e16,  1e32,  1e48,
                                       1e64,  1e80,  1e96,  1e112, 1e128, 1e144, 1e160, 1e176,
                                       1e192, 1e208, 1e224, 1e240, 1e256, 1e272, 1e288};

// The magnitudes that those tables can scale.
static const double SMALLEST_QUICK = 1e-290, LARGEST_QUICK = 1e70;
// Scaling rounds three times, which moves a nine-digit number by less than 4e-7.
static const double DOUBTFUL_DISTANCE = 1e-6;

static double scale_to_nine_digits(double magnitude, int exponent) {
    unsigned index = (unsigned)(8 - exponent - LOWEST_POWER);
    return magnitude * (COARSE_POWERS[index / FINE_COUNT] * FINE_POWERS[index % FINE_COUNT]);
}

// The decimal exponent of the power of two below `magnitude`: its own, or one less.
static int estimate_exponent(double magnitude) {
    uint64_t bits;
    memcpy(&bits, &magnitude, sizeof bits);
    int binary_exponent = (int)(bits >> 52) - 1023;
    // The offset makes truncation round down.
    return (int)(binary_exponent * 0.30102999566398120 + 400) - 400;
}

// Fails where the value is out of range, or too near a tie to be sure of the last digit.
static bool round_quickly(double magnitude, Decimal *decimal) {
    if (magnitude < SMALLEST_QUICK || magnitude > LARGEST_QUICK)
        return false;
    int exponent = estimate_exponent(magnitude);
    double scaled = scale_to_nine_digits(magnitude, exponent);
    if (scaled >= 1e9)
        scaled = scale_to_nine_digits(magnitude, ++exponent);
    uint32_t digits = (uint32_t)scaled;
    double remainder = scaled - digits;
    digits += remainder > 0.5;
    *decimal =
        digits == 1000000000 ? (Decimal){100000000, exponent + 1} : (Decimal){digits, exponent};
    return fabs(remainder - 0.5) > DOUBTFUL_DISTANCE;
}

static Decimal round_exactly(double magnitude) {
    char text[64];
    snprintf(text, sizeof text, "%.8e", magnitude);
    const char *mark = strrchr(text, 'e');
    Decimal decimal = {0, (int)strtol(mark + 1, NULL, 10)};
    for (const char *letter = text; letter < mark; letter++)
        if (*letter >= '0' && *letter <= '9')
            decimal.digits = 10 * decimal.digits + (uint32_t)(*letter - '0');
    return decimal;
}

// The prepend functions write in front of `end` and return the new start.
static char *prepend_pair(char *end, uint32_t number) {
    end[-2] = (char)('0' + number / 10);
    end[-1] = (char)('0' + number % 10);
    return end - 2;
}

static char *prepend_four(char *end, uint32_t number) {
    return prepend_pair(prepend_pair(end, number % 100), number / 100);
}

static char *prepend_magnitude(char *end, double magnitude) {
    Decimal decimal = {0, 0};
    if (magnitude != 0 && !round_quickly(magnitude, &decimal))
        decimal = round_exactly(magnitude);
    uint32_t power = (uint32_t)abs(decimal.exponent);
    char *start = prepend_pair(end, power % 100);
    if (power >= 100)
        *--start = (char)('0' + power / 100);
    *--start = decimal.exponent < 0 ? '-' : '+';
    *--start = 'e';
    start = prepend_four(start, decimal.digits % 10000);
    start = prepend_four(start, decimal.digits / 10000 % 10000);
    *--start = '.';
    *--start = (char)('0' + decimal.digits / 100000000);
    return start;
}

static char *prepend_word(char *end, const char *word) {
    for (size_t left = strlen(word); left > 0; left--)
        *--end = word[left - 1];
    return end;
}

void format_real(char *text, double value) {
    memset(text, ' ', FORMAT_REAL_WIDTH);
    char *end = text + FORMAT_REAL_WIDTH;
    char *start = isfinite(value) ? prepend_magnitude(end, fabs(value))
                                  : prepend_word(end, isnan(value) ? "nan" : "inf");
    start[-1] = signbit(value) && !isnan(value) ? '-' : ' ';
}
