// What the fuzz targets share.
#ifndef MESOLAT_TESTS_FUZZ_SCRATCH_H
#define MESOLAT_TESTS_FUZZ_SCRATCH_H

#include "base/error.h"

#include <stddef.h>

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chose the name.
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

// Writes a file in a folder that lasts until the program ends, and returns the folder.
const char *scratch_write(const char *name, const void *data, size_t size);

// Aborts, which libFuzzer reports with the input, unless `holds`.
void scratch_require(bool holds);
// Requires one line for each message, and a message for each failure.
void scratch_check_error(const Error *error);

#endif
