#include "comm/stop.h"

#include "base/clock.h"
#include "base/signals.h"

bool stop_is_due(Stop *stop, Comm *comm, double seconds) {
    double now = clock_seconds();
    double next_poll = stop->last_poll > 0 ? 2 * now - stop->last_poll : now;
    stop->last_poll = now;
    double highest[] = {signals_pending(), next_poll - stop->began};
    comm_max_reals(comm, highest, 2);
    if (highest[0] > 0)
        stop->reason = signals_name((int)highest[0]);
    else if (highest[1] >= seconds)
        stop->reason = "calculation_time";
    return stop->reason != NULL;
}
