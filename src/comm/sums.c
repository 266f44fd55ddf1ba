#include "comm/sums.h"

#include "base/memory.h"

#include <stdlib.h>

ExactSum *sums_new(Comm *comm, size_t count, Error *error) {
    ExactSum *sums = memory_new(count, sizeof *sums, error);
    if (comm_agree(comm, error) == STATUS_OK)
        return sums;
    free(sums);
    return NULL;
}

void sums_over_ranks(Comm *comm, ExactSum *sums, int count) {
    _Static_assert(sizeof(ExactSum) == EXACT_SUM_WORDS * sizeof(int64_t), "summed as integers");
    for (int k = 0; k < count; k++)
        exact_sum_settle(&sums[k]);
    comm_sum_integers(comm, (int64_t *)sums, count * EXACT_SUM_WORDS);
}
