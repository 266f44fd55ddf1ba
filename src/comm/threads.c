#include "comm/threads.h"

#include "comm/comm.h"

#include <omp.h>
#include <stdlib.h>

int threads_choose(double useful) {
    if (getenv("OMP_NUM_THREADS"))
        return omp_get_max_threads();
    if (comm_is_parallel())
        return 1;
    return useful >= omp_get_max_threads() ? omp_get_max_threads() : useful < 1 ? 1 : (int)useful;
}
