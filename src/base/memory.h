// Allocation that reports its failure. Memory comes back zeroed.
#ifndef MESOLAT_BASE_MEMORY_H
#define MESOLAT_BASE_MEMORY_H

#include "base/error.h"

#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

// Release with free(). Returns NULL, with STATUS_SYSTEM in `error`, on failure.
void *memory_new(size_t count, size_t size, Error *error);

// Makes room for one more item after `count` in a growing array, doubling `*capacity` as needed.
// Returns the array, which may have moved, or NULL with the old one left as it was.
void *memory_grow(void *items, size_t count, size_t *capacity, size_t size, Error *error);

// The same for `count` items in all, with a little to spare. The new room is not zeroed.
void *memory_reserve(void *items, size_t count, size_t *capacity, size_t size, Error *error);

// Page-aligned storage on huge pages. No page is touched, so each lands near its first user.
void *memory_map(size_t bytes, Error *error);
void memory_unmap(void *memory, size_t bytes);

#endif
