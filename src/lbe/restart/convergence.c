// The section of lbout.dump that says how steady the run has been.
#include "lbe/restart/restart.h"

static size_t saved_bytes(const Case *setup) {
    return offsetof(Convergence, sketches) +
           (size_t)(1 + case_field_count(setup)) * SKETCH_SUMS * sizeof(double);
}

void restart_save_convergence(Mesolat *sim, CheckpointWriter *writer, const char *name) {
    if (sim->convergence.looks > 0)
        checkpoint_put(writer, name, &sim->convergence, saved_bytes(&sim->setup));
}

// Whoever extends a converged run may have changed the case, so it has to settle anew.
void restart_load_convergence(Mesolat *sim, const CheckpointReader *reader, const char *name) {
    Convergence *state = &sim->convergence;
    if (sim->setup.convergence_tolerance == 0 || checkpoint_size(reader, name) < 0)
        return;
    checkpoint_get(reader, name, state, saved_bytes(&sim->setup), &sim->error);
    if (state->looks < 0 || state->looks > sim->lattice.step)
        checkpoint_damaged(reader, name, &sim->error);
    if (state->is_reached && sim->lattice.step < sim->setup.total_steps)
        convergence_forget(state);
}
