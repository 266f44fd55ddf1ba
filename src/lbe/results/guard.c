// What keeps a run's work safe: its claim on the folder, and stopping with a checkpoint.
#include "lbe/simulation.h"

#include "comm/claim.h"
#include "lbe/output/picture.h"

#include <string.h>

static bool is_output(const char *name) {
    int64_t number;
    return frame_recognise(name, &number) || markers_recognise(name, &number) ||
           picture_recognise(name) || strcmp(name, "lbout.log") == 0 ||
           strcmp(name, TABLE_NAME) == 0 || old_table_step(name) >= 0 ||
           strcmp(name, RESTART_NAME) == 0;
}

Status guard_lock_folder(Mesolat *sim) {
    return claim_lock(&sim->guard.lock, sim->comm, sim->folder, &sim->error);
}

Status guard_prepare_folder(Mesolat *sim, bool is_fresh) {
    if (guard_lock_folder(sim) != STATUS_OK)
        return sim->error.status;
    return claim_tidy(sim->comm, sim->folder, is_fresh ? "lbout.old" : NULL, is_output, &sim->log,
                      &sim->error);
}

bool guard_must_stop(Mesolat *sim) {
    const Case *setup = &sim->setup;
    return !results_are_final(sim) &&
           stop_is_due(&sim->guard.stop, sim->comm, setup->calculation_time, setup->closedown_time);
}

Status guard_report_stop(Mesolat *sim) {
    return stop_report(&sim->guard.stop, RESTART_NAME, sim->lattice.step, sim->setup.total_steps,
                       &sim->error);
}
