// Reactive surfaces within a simulation: what they may be combined with, and their accounts.
#include "lbe/simulation.h"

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

int surfaces_sum_count(const Mesolat *sim) {
    return 1 + case_field_count(&sim->setup);
}

// Settled, so that the words do not depend on the ranks.
ReactionTotals surfaces_totals(Mesolat *sim) {
    ReactionTotals totals = sim->reaction.totals;
    ExactSum *sums = (ExactSum *)&totals;
    sums_over_ranks(sim->comm, sums, surfaces_sum_count(sim));
    for (int k = 0; k < surfaces_sum_count(sim); k++)
        exact_sum_settle(&sums[k]);
    return totals;
}
