// Whether the ranks' machines can hold a case.
#ifndef MESOLAT_COMM_CAPACITY_H
#define MESOLAT_COMM_CAPACITY_H

#include "comm/comm.h"

// Collective. Refuses, with the figures, unless every rank can have its `bytes` more of memory,
// beside the other ranks on its machine and in its control group.
Status capacity_check(Comm *comm, double bytes, Error *error);

enum { CAPACITY_TEXT_SIZE = 32 };

// A size as users read it, such as "1.5 GB". Returns `text`.
const char *capacity_text(double bytes, char text[CAPACITY_TEXT_SIZE]);

#endif
