// The particles in dpdout.dump, in the order of their ids.
#include "dpd/restart.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

enum { BATCH = 512, RECORD_BYTES = 80 };
_Static_assert(sizeof(DpdParticle) == RECORD_BYTES, "checkpoints hold a DpdParticle as it is");

static DpdIdRange own_ids(const DpdSimulation *sim) {
    return dpd_case_share(&sim->setup, comm_rank(sim->comm), comm_size(sim->comm));
}

static bool is_sound(const DpdCase *setup, const DpdParticle *particle, int64_t id) {
    for (int axis = 0; axis < 3; axis++) {
        double place = particle->position[axis];
        double others = fabs(particle->velocity[axis]) + fabs(particle->force[axis]);
        if (axis < setup->dimensions ? !(fabs(place) <= 2 * setup->box[axis] && isfinite(others))
                                     : place != 0 || others != 0)
            return false;
    }
    DpdMember member = dpd_case_member(setup, id);
    return particle->id == id && particle->species >= 0 &&
           particle->species < setup->species_count &&
           (!member.kind || particle->species == member.kind->beads[member.bead].species);
}

// What could not be loaded must not replace the last checkpoint.
void dpd_restart_save_particles(DpdSimulation *sim, CheckpointWriter *writer, const char *name) {
    const DpdParticles *share = &sim->share;
    int64_t first = own_ids(sim).first;
    for (size_t k = 0; k < share->count && sim->error.status == STATUS_OK; k++)
        if (!is_sound(&sim->setup, &share->items[k], first + (int64_t)k))
            error_add(&sim->error, STATUS_DIVERGED,
                      "diverged at step %lld: particle %d is beyond all bounds; lower the time "
                      "step or the forces",
                      (long long)sim->step, (int)share->items[k].id);
    checkpoint_begin(writer, name, dpd_case_particle_count(&sim->setup) * RECORD_BYTES);
    if (share->count > 0)
        checkpoint_store(writer, first * RECORD_BYTES, share->items, share->count * RECORD_BYTES);
}

// Counts this rank's particles by species, and adds them to `kept` unless that is NULL.
static void read_share(DpdSimulation *sim, const CheckpointReader *reader, const char *name,
                       int64_t *census, DpdParticles *kept) {
    Error *error = &sim->error;
    DpdIdRange ids = own_ids(sim);
    DpdParticle batch[BATCH];
    for (int64_t id = ids.first; id < ids.end && error->status == STATUS_OK; id++) {
        int64_t place = (id - ids.first) % BATCH;
        size_t count = ids.end - id < BATCH ? (size_t)(ids.end - id) : BATCH;
        if ((place == 0 && checkpoint_fetch(reader, name, id * RECORD_BYTES, batch,
                                            count * RECORD_BYTES, error)) ||
            !is_sound(&sim->setup, &batch[place], id)) {
            checkpoint_damaged(reader, name, error);
            return;
        }
        census[batch[place].species]++;
        if (kept)
            dpd_particles_add(kept, &batch[place], error);
    }
}

static void read_particles(DpdSimulation *sim, const CheckpointReader *reader, const char *name,
                           DpdParticles *kept) {
    const DpdCase *setup = &sim->setup;
    int64_t *census = memory_new((size_t)setup->species_count, sizeof *census, &sim->error);
    if (census && !checkpoint_expect(reader, name, dpd_case_particle_count(setup) * RECORD_BYTES,
                                     &sim->error))
        read_share(sim, reader, name, census, kept);
    if (comm_agree(sim->comm, &sim->error) == STATUS_OK && census) {
        comm_sum_integers(sim->comm, census, setup->species_count);
        for (int s = 0; s < setup->species_count; s++)
            if (census[s] != dpd_case_species_total(setup, s))
                checkpoint_damaged(reader, name, &sim->error);
    }
    free(census);
}

void dpd_restart_check_particles(DpdSimulation *sim, const CheckpointReader *reader,
                                 const char *name) {
    read_particles(sim, reader, name, NULL);
}

void dpd_restart_load_particles(DpdSimulation *sim, const CheckpointReader *reader,
                                const char *name) {
    read_particles(sim, reader, name, &sim->share);
}
