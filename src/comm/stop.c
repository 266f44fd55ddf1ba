#include "comm/stop.h"

#include "base/clock.h"
#include "base/signals.h"

bool stop_is_due(Stop *stop, Comm *comm, double limit, double reserve) {
    double now = clock_seconds();
    double next_poll = stop->last_poll > 0 ? 2 * now - stop->last_poll : now;
    stop->last_poll = now;
    double highest[] = {signals_pending(), next_poll - stop->began};
    comm_max_reals(comm, highest, 2);
    if (highest[0] > 0)
        stop->reason = signals_name((int)highest[0]);
    else if (limit > 0 && highest[1] >= limit - reserve)
        stop->reason = "calculation_time";
    return stop->reason != NULL;
}

Status stop_report(const Stop *stop, const char *checkpoint, int64_t step, int64_t last_step,
                   Error *error) {
    if (!stop->reason || error->status != STATUS_OK)
        return error->status;
    return error_add(error, STATUS_STOPPED,
                     "stopped by %s at step %lld of %lld, which %s holds; carry on with --restart",
                     stop->reason, (long long)step, (long long)last_step, checkpoint);
}
