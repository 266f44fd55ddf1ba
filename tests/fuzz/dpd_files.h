// What the particle readers' fuzz targets share.
#ifndef MESOLAT_TESTS_FUZZ_DPD_FILES_H
#define MESOLAT_TESTS_FUZZ_DPD_FILES_H

#include "scratch.h"

// Reads a good CONTROL and FIELD with this file beside them, or in the place of one, and requires
// that a case that is accepted keeps the promises of its header.
void dpd_files_try(const char *name, const uint8_t *data, size_t size);

#endif
