// Numbers as users write them, whatever the locale. Every input file's numbers come through here.
#ifndef MESOLAT_BASE_NUMBER_H
#define MESOLAT_BASE_NUMBER_H

#include <stdbool.h>
#include <stdint.h>

// A decimal with an optional exponent after E or D, correctly rounded. False, with `*value`
// untouched, unless the whole word is a finite number.
bool number_parse_real(const char *word, double *value);

// As above for whole numbers of up to 18 digits, or below 2^53 in forms such as 1e5 and 3.0.
bool number_parse_integer(const char *word, int64_t *value);

#endif
