#include "comm/sums.h"

void sums_over_ranks(Comm *comm, ExactSum *sums, int count) {
    _Static_assert(sizeof(ExactSum) == EXACT_SUM_WORDS * sizeof(int64_t), "summed as integers");
    for (int k = 0; k < count; k++)
        exact_sum_settle(&sums[k]);
    comm_sum_integers(comm, (int64_t *)sums, count * EXACT_SUM_WORDS);
}
