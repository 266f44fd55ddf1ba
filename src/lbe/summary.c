// The description of a case that opens the log, and is all that --check prints.
#include "lbe/simulation.h"

#include "base/text.h"
#include "comm/about.h"
#include "comm/capacity.h"
#include "lbe/lattice/balance.h"

#include <math.h>

double summary_length(const double vector[3]) {
    return sqrt(vector[0] * vector[0] + vector[1] * vector[1] + vector[2] * vector[2]);
}

double summary_system_speed(const Mesolat *sim) {
    double speed = summary_length(sim->setup.start_velocity);
    for (int code = 0; code < CODE_LIMIT; code++) {
        BoundaryCode meaning;
        if (sim->space.census.nodes_with_code[code] &&
            code_decode(code, sim->setup.dimensions, &meaning) && meaning.fixes_speed)
            speed = fmax(speed, summary_length(sim->setup.face_velocity[meaning.velocity_face]));
    }
    return speed;
}

double summary_imposed_speed(const Mesolat *sim) {
    return fmax(fmax(summary_system_speed(sim), scene_marker_speed(&sim->space.scene)),
                fmax(scene_wall_speed(&sim->space.scene), openings_highest_speed(sim)));
}

// The narrowest width of the fluid that walls bound, or else of the whole box.
static int64_t reference_length(const Mesolat *sim) {
    const Census *census = &sim->space.census;
    int64_t walled = INT64_MAX;
    int64_t any = INT64_MAX;
    for (int axis = 0; axis < sim->setup.dimensions; axis++) {
        int64_t width = census->fluid_nodes ? census->fluid_extent[axis] : sim->setup.grid[axis];
        if (width < sim->setup.grid[axis] && width < walled)
            walled = width;
        if (width > 1 && width < any)
            any = width;
    }
    return walled < INT64_MAX ? walled : any < INT64_MAX ? any : 1;
}

static double viscosity_of(const Fluid *fluid) {
    return (fluid->tau - 0.5) / 3;
}

double summary_reynolds(const Mesolat *sim) {
    if (sim->setup.fluid_count == 0)
        return 0;
    return summary_imposed_speed(sim) * (double)reference_length(sim) /
           viscosity_of(sim->setup.fluids);
}

static void log_grid(Mesolat *sim) {
    const Case *setup = &sim->setup;
    char text[256] = "";
    for (int axis = 0; axis < setup->dimensions; axis++)
        text_append(text, sizeof text, "%s%lld", axis ? " x " : "", (long long)setup->grid[axis]);
    text_append(text, sizeof text, " = %lld nodes",
                (long long)setup->grid[0] * setup->grid[1] * setup->grid[2]);
    if (sim->stage >= STAGE_PAINTED)
        text_append(text, sizeof text, ", %lld of them fluid",
                    (long long)sim->space.census.fluid_nodes);
    else
        text_append(text, sizeof text, " (too many to paint for a check)");
    log_line(&sim->log, "Grid       D%dQ%d, %s", setup->dimensions, setup->velocity_count, text);
}

static double node_count(const Case *setup) {
    return (double)(setup->grid[0] * setup->grid[1] * setup->grid[2]);
}

static void log_output(Mesolat *sim) {
    char frame[CAPACITY_TEXT_SIZE], checkpoint[CAPACITY_TEXT_SIZE];
    log_line(&sim->log, "Output     %s a frame, %s a checkpoint",
             capacity_text(frame_bytes(&sim->setup), frame),
             capacity_text(node_count(&sim->setup) * (double)restart_node_bytes(&sim->setup),
                           checkpoint));
}

static void log_machine(Mesolat *sim) {
    about_machine(sim->comm, sim->domain.processors, sim->threads, sim->instructions, &sim->log);
    if (comm_size(sim->comm) > 1 && sim->stage >= STAGE_PAINTED)
        log_line(&sim->log, "Balance    %.2f (most fluid nodes on a rank over the mean), cuts %s",
                 balance_measure(&sim->space, sim->comm), sim->cuts ? "moved" : "even");
}

static void log_scalars(Mesolat *sim) {
    const Case *setup = &sim->setup;
    for (int field = setup->fluid_count; field < case_field_count(setup); field++) {
        const Scalar *scalar = case_scalar(setup, field);
        char name[32] = "Heat";
        if (scalar != &setup->temperature)
            snprintf(name, sizeof name, "Solute %d", field - setup->fluid_count);
        log_line(&sim->log, "%-10s start %g, tau %g, diffusivity %g", name, scalar->start,
                 scalar->tau, (scalar->tau - 0.5) / 3);
    }
}

static void log_flow(Mesolat *sim) {
    static const char *const OPERATORS[] = {"BGK", "MRT", "TRT"};
    static const char *const FORCINGS[] = {"", "EDM", "Guo"};
    const Case *setup = &sim->setup;
    log_line(&sim->log, "Collision  %s%s%s%s", OPERATORS[setup->collision / FORCING_COUNT],
             FORCINGS[setup->collision % FORCING_COUNT],
             setup->incompressible ? ", incompressible" : "",
             setup->smagorinsky > 0 ? ", Smagorinsky" : "");
    for (int fluid = 0; fluid < setup->fluid_count; fluid++)
        log_line(&sim->log, "Fluid %-4d density %g, tau %g, viscosity %g", fluid,
                 setup->fluids[fluid].start_density, setup->fluids[fluid].tau,
                 viscosity_of(&setup->fluids[fluid]));
    log_line(&sim->log, "Flow       imposed speed %g: Mach %.3g, Reynolds %.4g over %lld nodes",
             summary_imposed_speed(sim), summary_imposed_speed(sim) * sqrt(3),
             summary_reynolds(sim), (long long)reference_length(sim));
}

void summary_log(Mesolat *sim) {
    input_log_warnings(sim->system_file, &sim->log);
    const Case *setup = &sim->setup;
    log_line(&sim->log, "Mesolat %s", MESOLAT_VERSION);
    log_grid(sim);
    if (setup->fluid_count > 0)
        log_flow(sim);
    log_scalars(sim);
    summary_log_units(sim);
    if (setup->save_span > 0)
        log_line(&sim->log, "Steps      %lld, with a %s frame every %lld",
                 (long long)setup->total_steps,
                 setup->output_encoding == ENCODING_TEXT ? "text" : "binary",
                 (long long)setup->save_span);
    else
        log_line(&sim->log, "Steps      %lld, with no frames", (long long)setup->total_steps);
    log_output(sim);
    about_memory(sim->comm, simulation_bytes(sim), node_count(setup), "node", &sim->log);
    log_machine(sim);
    warnings_log(sim);
}
