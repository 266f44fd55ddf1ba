// The description of a case that opens the log, and is all that --check prints.
#include "dpd/simulation.h"

#include "base/text.h"
#include "comm/about.h"
#include "dpd/output/frame.h"
#include "mesolat.h"

// With more species than this, the pairs would bury the rest of the log.
enum { MOST_LISTED_SPECIES = 8 };
static const char UNLISTED[] = "any further ones are not listed";

static void log_box(const DpdCase *setup, Log *log) {
    char sides[128] = "";
    for (int axis = 0; axis < setup->dimensions; axis++)
        text_append(sides, sizeof sides, "%s%g", axis ? " x " : "", setup->box[axis]);
    int64_t count = dpd_case_particle_count(setup);
    log_line(log, "Box        %s, %lld particles, density %g", sides, (long long)count,
             (double)count / dpd_case_volume(setup));
}

static void log_matter(const DpdCase *setup, Log *log) {
    int count = setup->species_count;
    for (int s = 0; s < count; s++)
        log_line(log, "Species    %d (%s): %lld of mass %g", s, setup->species[s].name,
                 (long long)dpd_case_species_total(setup, s), setup->species[s].mass);
    for (int m = 0; m < setup->molecule_count; m++) {
        const DpdMolecule *kind = &setup->molecules[m];
        log_line(log, "Molecule   %s: %lld; in each, beads %d, bonds %d, angles %d", kind->name,
                 (long long)kind->count, kind->bead_count, kind->bond_count, kind->angle_count);
    }
    for (int a = 0; a < count && count <= MOST_LISTED_SPECIES; a++)
        for (int b = a; b < count; b++) {
            const DpdPair *pair = &setup->pairs[a * count + b];
            log_line(log, "Pair       %s, %s: repulsion %g, range %g, gamma %g",
                     setup->species[a].name, setup->species[b].name, pair->repulsion, pair->range,
                     pair->friction);
        }
}

static void log_method(const DpdCase *setup, Log *log) {
    log_line(log, "Motion     kT %g, time step %g, Verlet factor %g%s", setup->temperature,
             setup->dt, setup->verlet_factor,
             setup->integrator == DPD_REPEATED_DRAG ? ", drag found again after each step" : "");
    if (setup->rescale_interval > 0 && setup->rescale_last_step > 0)
        log_line(
            log, "Rescaling  every %lld steps, up to step %lld", (long long)setup->rescale_interval,
            (long long)(setup->rescale_last_step < setup->total_steps ? setup->rescale_last_step
                                                                      : setup->total_steps));
}

static void log_start(DpdSimulation *sim) {
    const DpdInput *input = &sim->input;
    if (!sim->setup.restart)
        log_line(&sim->log, "Start      %s places, %s velocities; the total momentum is removed",
                 input->has_config ? "CONFIG's" : "random",
                 input->has_config && input->has_velocities ? "CONFIG's" : "random");
}

static void log_output(const DpdCase *setup, Log *log) {
    char frames[128] = "no frames";
    if (setup->save_span > 0)
        snprintf(frames, sizeof frames, "a %s frame every %lld from step %lld",
                 setup->writes_text ? "text" : "binary", (long long)setup->save_span,
                 (long long)setup->save_start);
    log_line(log, "Steps      %lld (%lld to equilibrate), with %s", (long long)setup->total_steps,
             (long long)setup->equilibration_steps, frames);
    about_output(dpd_frame_bytes(setup),
                 (double)dpd_case_particle_count(setup) * sizeof(DpdParticle), log);
}

void dpd_summary_log(DpdSimulation *sim) {
    const DpdCase *setup = &sim->setup;
    Log *log = &sim->log;
    int processors[3];
    log_each(log, log_warning, &sim->input.warnings, UNLISTED);
    log_line(log, "Mesolat %s, reading %s", MESOLAT_VERSION, sim->input.settings_file);
    log_each(log, log_line, &sim->input.notes, UNLISTED);
    log_box(setup, log);
    log_matter(setup, log);
    log_method(setup, log);
    log_start(sim);
    log_output(setup, log);
    about_memory(sim->comm, dpd_bytes(sim), (double)dpd_case_particle_count(setup), "particle",
                 log);
    dpd_motion_split(setup, comm_size(sim->comm), processors);
    about_machine(sim->comm, processors, sim->threads, sim->instructions, log);
}
