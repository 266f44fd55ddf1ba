#ifndef MESOLAT_TESTS_FUZZ_RESEAL_H
#define MESOLAT_TESTS_FUZZ_RESEAL_H

#include <stddef.h>
#include <stdint.h>

// Tries a checkpoint as it comes, and with its checksums put right so that changes get past them.
void reseal_and_try(const uint8_t *data, size_t size, void (*attempt)(const uint8_t *, size_t));

#endif
