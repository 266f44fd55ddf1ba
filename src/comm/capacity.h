// Whether the ranks' machines can hold a case.
#ifndef MESOLAT_COMM_CAPACITY_H
#define MESOLAT_COMM_CAPACITY_H

#include "comm/comm.h"

// Collective. Refuses, with the figures, unless every rank can have its `bytes` more of memory,
// beside the other ranks on its machine and in its control group.
Status capacity_check(Comm *comm, double bytes, Error *error);

#endif
