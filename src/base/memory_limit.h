// How much more memory this process can have. Linux grants more than there is and kills the process
// when it is used, so an allocation's success proves nothing.
#ifndef MESOLAT_BASE_MEMORY_LIMIT_H
#define MESOLAT_BASE_MEMORY_LIMIT_H

#include <stdint.h>

typedef struct {
    double bytes;      // INFINITY if there is no limit, or it cannot be learnt.
    int64_t pool;      // Equal in the processes that draw on the same bytes.
    const char *where; // Ends the phrase "only 2 GB is available".
} MemoryLimit;

enum { MEMORY_OF_MACHINE, MEMORY_OF_GROUP, MEMORY_OF_PROCESS, MEMORY_LIMIT_COUNT };

// `root` is the folder that holds proc and sys: "" but in tests.
void memory_limits_find(const char *root, MemoryLimit limits[MEMORY_LIMIT_COUNT]);

#endif
