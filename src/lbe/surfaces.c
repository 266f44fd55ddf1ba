// Reactive surfaces within a simulation: what they may be combined with, and their accounts.
#include "lbe/restart.h"

#include "lbe/case/units.h"

Status surfaces_check(const Case *setup, const SystemFile *file, const Scene *scene, Error *error) {
    if (setup->reaction.grows && scene->shell_count > 0)
        return input_blame(file, "surface_growth",
                           "solids cannot grow among immersed boundaries; remove those from "
                           "lbin.spa, or set surface_growth 0",
                           error);
    for (size_t k = 0; case_reacts(setup) && k < scene->surface_count; k++) {
        if (scene->surfaces[k].is_styled)
            return input_blame(file, "reaction_rate",
                               "a surface reaction does not work with slip, mixed, moving or "
                               "curved walls; give the solids in lbin.spa plain codes",
                               error);
        if (setup->reaction.grows && scene->surfaces[k].body >= 0)
            return input_blame(file, "surface_growth",
                               "the force on a named body would leave out what grows on it; "
                               "remove 'as NAME' from the solids in lbin.spa",
                               error);
    }
    return error->status;
}

static void tell_collision(void *collision, int64_t index) {
    collision_make_solid(collision, index);
}

void surfaces_solidify(Mesolat *sim) {
    growth_solidify(&sim->reaction, sim->comm, tell_collision, &sim->collision);
}

// The deposit, then each field.
static int sum_count(const Mesolat *sim) {
    return 1 + case_field_count(&sim->setup);
}

// Settled, so that the words do not depend on the ranks.
static ReactionTotals whole_totals(Mesolat *sim) {
    ReactionTotals totals = sim->reaction.totals;
    ExactSum *sums = (ExactSum *)&totals;
    sums_over_ranks(sim->comm, sums, sum_count(sim));
    for (int k = 0; k < sum_count(sim); k++)
        exact_sum_settle(&sums[k]);
    return totals;
}

void measure_surfaces(Mesolat *sim, TableRow *row) {
    const Case *setup = &sim->setup;
    if (!case_reacts(setup))
        return;
    ReactionTotals totals = whole_totals(sim);
    units_add_column(row, setup, QUANTITY_SCALAR_AMOUNT, exact_sum_value(&totals.deposited),
                     "deposited_%d", setup->reaction.solute);
    if (!setup->reaction.grows && sim->reaction.grown_nodes == 0)
        return;
    table_add(row, (double)sim->reaction.grown_nodes, "grown_nodes");
    for (int fluid = 0; fluid < setup->fluid_count; fluid++)
        units_add_column(row, setup, QUANTITY_MASS, exact_sum_value(&totals.locked[fluid]),
                         "locked_mass_%d", fluid);
    for (int solute = 0; solute < setup->solute_count; solute++)
        units_add_column(row, setup, QUANTITY_SCALAR_AMOUNT,
                         exact_sum_value(&totals.locked[setup->fluid_count + solute]),
                         "locked_solute_%d", solute);
}

typedef struct {
    int64_t solute;
    ReactionTotals totals;
} SavedReaction;

static size_t saved_bytes(const Mesolat *sim) {
    return offsetof(SavedReaction, totals) + (size_t)sum_count(sim) * sizeof(ExactSum);
}

void restart_save_reaction(Mesolat *sim, CheckpointWriter *writer, const char *name) {
    if (!case_reacts(&sim->setup))
        return;
    SavedReaction saved = {sim->setup.reaction.solute, whole_totals(sim)};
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
