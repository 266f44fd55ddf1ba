// What keeps a run's work safe: its claim on the folder, and stopping with a checkpoint.
#include "lbe/simulation.h"

#include <math.h>
#include <string.h>

static bool is_output(const char *name) {
    int64_t number;
    return frame_recognise(name, &number) || markers_recognise(name, &number) ||
           strcmp(name, "lbout.log") == 0 || strcmp(name, TABLE_NAME) == 0 ||
           old_table_step(name) >= 0 || strcmp(name, "lbout.dump") == 0;
}

Status guard_lock_folder(Mesolat *sim) {
    if (comm_rank(sim->comm) == 0)
        folder_lock(&sim->guard.lock, sim->folder, &sim->error);
    return comm_agree(sim->comm, &sim->error);
}

Status guard_prepare_folder(Mesolat *sim, bool is_fresh) {
    if (guard_lock_folder(sim) != STATUS_OK)
        return sim->error.status;
    if (comm_rank(sim->comm) == 0) {
        char path[PATH_SIZE];
        folder_remove_drafts(sim->folder, is_output);
        if (is_fresh && !folder_set_aside(sim->folder, "lbout.old", is_output, path, &sim->error) &&
            *path)
            log_line(&sim->log, "Moved the last run's output to %s.", path);
    }
    return comm_agree(sim->comm, &sim->error);
}

bool guard_must_stop(Mesolat *sim) {
    const Case *setup = &sim->setup;
    double seconds =
        setup->calculation_time > 0 ? setup->calculation_time - setup->closedown_time : INFINITY;
    return !results_are_final(sim) && stop_is_due(&sim->guard.stop, sim->comm, seconds);
}

Status guard_report_stop(Mesolat *sim) {
    if (!sim->guard.stop.reason || sim->error.status != STATUS_OK)
        return sim->error.status;
    return error_add(&sim->error, STATUS_STOPPED,
                     "stopped by %s at step %lld of %lld, which lbout.dump holds; carry on with "
                     "--restart",
                     sim->guard.stop.reason, (long long)mesolat_step(sim),
                     (long long)sim->setup.total_steps);
}
