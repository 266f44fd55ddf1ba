#ifndef MESOLAT_COMM_SUMS_H
#define MESOLAT_COMM_SUMS_H

#include "base/exact_sum.h"
#include "comm/comm.h"

// Collective, in place.
void sums_over_ranks(Comm *comm, ExactSum *sums, int count);

#endif
