#include "comm/capacity.h"

#include "base/memory.h"
#include "base/memory_limit.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { KILOBYTE = 1000 };

// What a rank tells the others; all of it is int64_t, so that a sum gathers it.
typedef struct {
    int64_t kilobytes;
    int64_t pool[MEMORY_LIMIT_COUNT];
} Claim;

const char *capacity_text(double bytes, char text[CAPACITY_TEXT_SIZE]) {
    static const char *const UNITS[] = {"MB", "GB", "TB", "PB"};
    double size = fmax(bytes, 0) / 1e6;
    size_t unit = 0;
    for (; size >= 1000 && unit + 1 < COUNT_OF(UNITS); unit++)
        size /= 1000;
    snprintf(text, CAPACITY_TEXT_SIZE, "%.*f %s", size < 0.1 ? 3 : 1, size, UNITS[unit]);
    return text;
}

static void check_limit(const MemoryLimit *limit, int kind, const Claim *claims, int ranks,
                        Error *error) {
    double total = 0, here = 0;
    for (int rank = 0; rank < ranks; rank++) {
        double bytes = (double)claims[rank].kilobytes * KILOBYTE;
        total += bytes;
        here += claims[rank].pool[kind] == limit->pool ? bytes : 0;
    }
    if (here <= limit->bytes)
        return;
    char text[2][CAPACITY_TEXT_SIZE], share[2 * CAPACITY_TEXT_SIZE] = "";
    if (here < total)
        snprintf(share, sizeof share, ", %s of it here", capacity_text(here, text[0]));
    error_add(error, STATUS_SYSTEM,
              "the case needs %s of memory%s, but only %s is available %s; use a smaller case, "
              "more memory or more machines",
              capacity_text(total, text[0]), share, capacity_text(limit->bytes, text[1]),
              limit->where);
}

Status capacity_check(Comm *comm, double bytes, Error *error) {
    int ranks = comm_size(comm);
    MemoryLimit limits[MEMORY_LIMIT_COUNT];
    memory_limits_find("", limits);
    Claim *claims = memory_new((size_t)ranks, sizeof *claims, error);
    if (comm_agree(comm, error) == STATUS_OK && claims) {
        Claim *own = &claims[comm_rank(comm)];
        own->kilobytes = (int64_t)fmin(ceil(bytes / KILOBYTE), 0x1p62);
        for (int kind = 0; kind < MEMORY_LIMIT_COUNT; kind++)
            own->pool[kind] = limits[kind].pool;
        comm_sum_integers(comm, (int64_t *)claims, ranks * (1 + MEMORY_LIMIT_COUNT));
        for (int kind = 0; kind < MEMORY_LIMIT_COUNT && error->status == STATUS_OK; kind++)
            check_limit(&limits[kind], kind, claims, ranks, error);
    }
    free(claims);
    return comm_agree(comm, error);
}
