// The section of lbout.dump with the accounts of a surface reaction.
#include "lbe/restart/restart.h"

typedef struct {
    int64_t solute;
    ReactionTotals totals;
} SavedReaction;

static size_t saved_bytes(const Mesolat *sim) {
    return offsetof(SavedReaction, totals) + (size_t)surfaces_sum_count(sim) * sizeof(ExactSum);
}

void restart_save_reaction(Mesolat *sim, CheckpointWriter *writer, const char *name) {
    if (!case_reacts(&sim->setup))
        return;
    SavedReaction saved = {sim->setup.reaction.solute, surfaces_totals(sim)};
    checkpoint_put(writer, name, &saved, saved_bytes(sim));
}

// A reaction may begin at a restart, but its accounts cannot be dropped.
void restart_load_reaction(Mesolat *sim, const CheckpointReader *reader, const char *name) {
    SavedReaction saved = {0};
    if (checkpoint_size(reader, name) < 0 ||
        checkpoint_get(reader, name, &saved, saved_bytes(sim), &sim->error))
        return;
    if (!case_reacts(&sim->setup) || saved.solute != sim->setup.reaction.solute)
        error_at(&sim->error, reader->path, 0,
                 "the checkpoint has a surface reaction of solute %lld; keep reaction_solute and "
                 "a reaction_rate above 0, or start the run afresh",
                 (long long)saved.solute);
    else if (sim->domain.rank == 0)
        sim->reaction.totals = saved.totals;
}
