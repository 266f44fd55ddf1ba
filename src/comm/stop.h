// Decides, alike on all ranks, when a run must stop early: on a signal or at a time limit.
#ifndef MESOLAT_COMM_STOP_H
#define MESOLAT_COMM_STOP_H

#include "comm/comm.h"

typedef struct {
    double began, last_poll; // By clock_seconds(); no poll yet is 0.
    const char *reason;      // NULL until a stop is due.
} Stop;

// Collective. True once any rank has a signal (base/signals.h), or if the next poll would come
// later than `reserve` seconds before the `limit`. A limit of 0 is none.
bool stop_is_due(Stop *stop, Comm *comm, double limit, double reserve);
// If the run was stopped and nothing has failed, says so in `error`, as STATUS_STOPPED.
Status stop_report(const Stop *stop, const char *checkpoint, int64_t step, int64_t last_step,
                   Error *error);

#endif
