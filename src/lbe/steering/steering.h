// What carries an edit of lbin.sys and lbin.spa into a started run.
#ifndef MESOLAT_LBE_STEERING_STEERING_H
#define MESOLAT_LBE_STEERING_STEERING_H

#include "lbe/simulation.h"

// All that lbin.sys and lbin.spa yield.
typedef struct {
    Case setup;
    SystemFile *system_file;
    Space space;
} Inputs;

// rebuild.c. Collective. The nodes of the whole grid that have another code in `other`.
int64_t rebuild_count_repainted(const Mesolat *sim, const Space *other);
// Collective. Carries a started run over to inputs with the same grid and fields, and leaves the
// old ones in their place for the caller to free. A failure breaks the simulation.
Status rebuild_simulation(Mesolat *sim, Inputs *inputs);
void rebuild_free_inputs(Inputs *inputs);

// refill.c. Collective; gives populations to what was solid in `old_phi` and no longer is.
Status refill_fields(Mesolat *sim, const int16_t *old_phi);

// bodies.c. What steering needs to know of walls beyond their codes.
void bodies_check_names(const Scene *before, const Scene *after, Error *error);
// Collective. Returns whether anything has changed.
bool bodies_log_changes(Mesolat *sim, const Space *next);

#endif
