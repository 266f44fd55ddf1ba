// The keywords of pictures, and their checks.
#ifndef MESOLAT_LBE_INPUT_PICTURE_KEYWORDS_H
#define MESOLAT_LBE_INPUT_PICTURE_KEYWORDS_H

#include "lbe/input/check.h"

extern const Keyword PICTURE_KEYWORDS[6];

// Needs a sound grid. Fills in the defaults that depend on it.
void check_picture(const SystemFile *file, Case *setup, Error *error);

#endif
