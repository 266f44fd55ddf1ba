// Creating a simulation, and the stages that lead from its files to the starting state.
#include "lbe/simulation.h"

#include "base/memory.h"
#include "base/text.h"
#include "comm/capacity.h"
#include "comm/threads.h"
#include "lbe/lattice/balance.h"

#include <stdlib.h>
#include <string.h>

// With less work than this a step, a thread spends as long waiting for the others.
enum { POPULATIONS_PER_THREAD = 300000 };
// No useful case needs less than this many times what its node codes take.
static const double PAINTING_MARGIN = 4;
// --check stays quick and small on a login node.
static const int64_t MOST_CHECKED_NODES = INT64_C(1) << 31;
static const int64_t MOST_CHECKED_NODES_A_RANK = INT64_C(1) << 29;

static char *copy_text(const char *text, Error *error) {
    char *copy = memory_new(strlen(text) + 1, 1, error);
    return copy ? memcpy(copy, text, strlen(text) + 1) : NULL;
}

int mesolat_create(Mesolat **sim, const char *folder) {
    *sim = calloc(1, sizeof **sim);
    if (!*sim)
        return STATUS_SYSTEM;
    Error *error = &(*sim)->error;
    if (comm_open(&(*sim)->comm, error) == STATUS_OK) {
        (*sim)->folder = copy_text(folder ? folder : ".", error);
        comm_agree((*sim)->comm, error);
    }
    (*sim)->broken = error->status != STATUS_OK;
    return error->status;
}

int mesolat_set(Mesolat *sim, const char *assignment) {
    if (simulation_reach(sim, STAGE_CREATED) != STATUS_OK)
        return sim->error.status;
    if (sim->stage != STAGE_CREATED)
        return error_add(&sim->error, STATUS_BAD_INPUT,
                         "mesolat_set: lbin.sys has been read; call it before fDefineSystem");
    char **overrides = memory_grow(sim->overrides, sim->override_count, &sim->override_capacity,
                                   sizeof *overrides, &sim->error);
    if (overrides) {
        sim->overrides = overrides;
        overrides[sim->override_count++] = copy_text(assignment, &sim->error);
    }
    sim->broken = comm_agree(sim->comm, &sim->error) != STATUS_OK;
    return sim->error.status;
}

Status simulation_read_system(Mesolat *sim, Case *setup, SystemFile **file) {
    InputOptions options = {sim->folder, (const char *const *)sim->overrides,
                            (int)sim->override_count,
                            comm_is_parallel() ? ENCODING_BINARY : ENCODING_TEXT, sim->lenient};
    return input_read_system(&options, setup, file, &sim->error);
}

static Status define_system(Mesolat *sim) {
    if (simulation_read_system(sim, &sim->setup, &sim->system_file) == STATUS_OK)
        model_derive(&sim->model, &sim->setup, 0);
    return sim->error.status;
}

static int choose_threads(const Mesolat *sim) {
    double populations = (double)box_volume(&sim->domain.box) * sim->setup.velocity_count *
                         case_field_count(&sim->setup);
    return threads_choose(populations / POPULATIONS_PER_THREAD);
}

static Status refuse_ranks(Mesolat *sim) {
    const Case *setup = &sim->setup;
    char keyword[] = "processors_x";
    char message[ERROR_MESSAGE_SIZE] = "";
    for (int axis = 2; axis >= 0; axis--)
        if (setup->processors[axis])
            keyword[strlen(keyword) - 1] = "xyz"[axis];
    text_append(message, sizeof message,
                "%d ranks fit no process grid on %lld x %lld x %lld nodes; use a count that is a "
                "product of processors_x, _y and _z, each at most the nodes along its axis",
                comm_size(sim->comm), (long long)setup->grid[0], (long long)setup->grid[1],
                (long long)setup->grid[2]);
    return input_blame(sim->system_file, keyword, message, &sim->error);
}

static Status split_grid(Mesolat *sim) {
    Case layout = sim->setup;
    if (!comm_is_parallel()) // The same files serve slbe and plbe.
        memset(layout.processors, 0, sizeof layout.processors);
    if (!subdomain_split(&sim->domain, &layout, comm_rank(sim->comm), comm_size(sim->comm)))
        return refuse_ranks(sim);
    sim->threads = choose_threads(sim);
    return instruction_set_choose(&sim->instructions, &sim->error);
}

double simulation_bytes(const Mesolat *sim) {
    double populations =
        sim->lattice.bytes ? (double)sim->lattice.bytes : lattice_bytes(&sim->setup, &sim->domain);
    return populations + space_bytes(&sim->domain) + collision_bytes(&sim->setup, &sim->domain) +
           reaction_bytes(&sim->setup, &sim->domain);
}

Status simulation_read_space(Mesolat *sim, const Case *setup, const SystemFile *file,
                             Space *space) {
    const Subdomain *domain = &sim->domain;
    Error *error = &sim->error;
    if (space_create(space, domain, error) == STATUS_OK) {
        Canvas canvas = {.box = domain->box,
                         .stride = {1, domain->stride[1], domain->stride[2]},
                         .phi = space->phi + domain->origin,
                         .tags = space->tags + domain->origin,
                         .scene = &space->scene};
        input_read_space(sim->folder, setup, &canvas, error);
    }
    if (comm_agree(sim->comm, error) != STATUS_OK ||
        space_finish(space, sim->comm, error) != STATUS_OK)
        return error->status;
    if (space->census.fluid_nodes == 0)
        return error_at(error, "lbin.spa", 0, "every node is solid; leave some for the fluid");
    if (measure_check_probes(sim, space) != STATUS_OK ||
        surfaces_check(setup, file, &space->scene, error) != STATUS_OK ||
        openings_survey(space, setup, sim->comm, error) != STATUS_OK)
        return error->status;
    return input_check_faces(file, setup, space->census.nodes_with_code, error);
}

// Solids may spare most of the memory, so only a box too large to paint is refused unseen.
static Status paint_block(Mesolat *sim) {
    Error shortage = {0};
    if (capacity_check(sim->comm, PAINTING_MARGIN * space_bytes(&sim->domain), &shortage) &&
        !sim->only_checks && capacity_check(sim->comm, simulation_bytes(sim), &sim->error))
        return sim->error.status;
    return simulation_read_space(sim, &sim->setup, sim->system_file, &sim->space);
}

// A steered run stores its solids too, since they may turn fluid, so its cuts stay even.
static Status balance_ranks(Mesolat *sim) {
    if (!sim->setup.steering)
        sim->cuts = balance_find_cuts(&sim->space, sim->comm, &sim->error);
    if (!sim->cuts)
        return sim->error.status;
    space_free(&sim->space);
    subdomain_recut(&sim->domain, &sim->setup, sim->cuts);
    return paint_block(sim);
}

static Status paint_space(Mesolat *sim) {
    if (paint_block(sim) != STATUS_OK || balance_ranks(sim) != STATUS_OK)
        return sim->error.status;
    return lattice_plan(&sim->lattice, &sim->setup, &sim->space, &sim->error);
}

// All that follows from the settings and the geometry, beside the populations. What is added here
// is freed in free_stages(), and then follows a rebuild too.
static Status build_stages(Mesolat *sim) {
    collision_create(&sim->collision, &sim->model, &sim->space, &sim->forces, sim->instructions,
                     &sim->error);
    if (comm_agree(sim->comm, &sim->error) != STATUS_OK ||
        immersed_create(&sim->immersed, &sim->collision, &sim->forces, sim->comm, &sim->error))
        return sim->error.status;
    if (reaction_create(&sim->reaction, &sim->setup, &sim->lattice, &sim->space,
                        &sim->boundary.walls, sim->comm, &sim->error) != STATUS_OK)
        return sim->error.status;
    return boundary_create(&sim->boundary, &sim->model, &sim->lattice, &sim->space, sim->comm,
                           &sim->error);
}

static void free_stages(Mesolat *sim) {
    immersed_free(&sim->immersed);
    boundary_free(&sim->boundary);
    reaction_free(&sim->reaction);
    collision_free(&sim->collision);
}

static Status start_system(Mesolat *sim) {
    if (capacity_check(sim->comm, simulation_bytes(sim) - space_bytes(&sim->domain), &sim->error))
        return sim->error.status;
    lattice_allocate(&sim->lattice, &sim->setup, &sim->space, &sim->error);
    tiling_choose(&sim->tiling, &sim->domain, sim->threads, (double)sim->lattice.bytes,
                  &sim->error);
    if (build_stages(sim) != STATUS_OK)
        return sim->error.status;
    start_fields(sim); // On a restart too, so that each thread is first to touch its pages.
    if (sim->setup.restart)
        restart_load(sim);
    if (comm_agree(sim->comm, &sim->error) == STATUS_OK)
        immersed_apply(&sim->immersed, &sim->lattice, sim->comm);
    return sim->error.status;
}

int64_t simulation_count_repainted(const Mesolat *sim, const Space *other) {
    int64_t count = 0;
    for (int64_t row = 0; row < subdomain_row_count(&sim->domain); row++) {
        int64_t start = subdomain_row_start(&sim->domain, row);
        for (int64_t index = start; index < start + sim->domain.size[0]; index++)
            count += sim->space.phi[index] != other->phi[index];
    }
    comm_sum_integers(sim->comm, &count, 1);
    return count;
}

Status simulation_rebuild(Mesolat *sim, Inputs *inputs) {
    step_settle(sim);
    free_stages(sim);
    convergence_forget(&sim->convergence);
    Inputs old = {sim->setup, sim->system_file, sim->space};
    sim->setup = inputs->setup;
    sim->system_file = inputs->system_file;
    sim->space = inputs->space;
    *inputs = old;
    model_derive(&sim->model, &sim->setup, sim->lattice.step);
    lattice_plan_halo(&sim->lattice, &sim->space, &sim->error);
    if (build_stages(sim) == STATUS_OK && simulation_count_repainted(sim, &old.space) > 0 &&
        refill_fields(sim, old.space.phi) == STATUS_OK)
        step_note_primed(sim);
    sim->broken = comm_agree(sim->comm, &sim->error) != STATUS_OK;
    if (sim->broken)
        return sim->error.status;
    collision_prepare(&sim->collision, lattice_arrivals(&sim->lattice), sim->comm, sim->threads);
    immersed_apply(&sim->immersed, &sim->lattice, sim->comm);
    return sim->error.status;
}

void simulation_free_inputs(Inputs *inputs) {
    input_free_system(inputs->system_file);
    space_free(&inputs->space);
}

Status simulation_reach(Mesolat *sim, Stage stage) {
    static Status (*const LEAVE_STAGE[])(Mesolat *) = {define_system, split_grid, paint_space,
                                                       start_system};
    if (!sim->broken)
        error_clear(&sim->error);
    while (!sim->broken && sim->stage < stage) {
        LEAVE_STAGE[sim->stage](sim);
        sim->broken = comm_agree(sim->comm, &sim->error) != STATUS_OK;
        sim->stage += !sim->broken;
    }
    return sim->error.status;
}

Status simulation_check(Mesolat *sim) {
    sim->only_checks = true;
    if (simulation_reach(sim, STAGE_SPLIT) != STATUS_OK)
        return sim->error.status;
    const int64_t *grid = sim->setup.grid;
    int64_t nodes = grid[0] * grid[1] * grid[2];
    if (nodes <= MOST_CHECKED_NODES && nodes / comm_size(sim->comm) <= MOST_CHECKED_NODES_A_RANK)
        simulation_reach(sim, STAGE_PAINTED);
    else
        input_read_space(sim->folder, &sim->setup, &(Canvas){0}, &sim->error);
    input_read_start(sim->folder, &sim->setup, NULL, warnings_note_listed, sim, &sim->error);
    return sim->setup.restart ? restart_check(sim) : comm_agree(sim->comm, &sim->error);
}

int fDefineSystem(Mesolat *sim) {
    return simulation_reach(sim, STAGE_DEFINED);
}

int fInputParameters(Mesolat *sim) {
    return simulation_reach(sim, STAGE_SPLIT);
}

int fReadSpaceParameter(Mesolat *sim) {
    return simulation_reach(sim, STAGE_PAINTED);
}

int fInitialiseSystem(Mesolat *sim) {
    return simulation_reach(sim, STAGE_STARTED);
}

int fFreeMemory(Mesolat *sim) {
    if (!sim)
        return STATUS_OK;
    results_free(&sim->results);
    free_stages(sim);
    force_field_free(&sim->forces);
    lattice_free(&sim->lattice);
    space_free(&sim->space);
    free(sim->cuts);
    input_free_system(sim->system_file);
    for (size_t k = 0; k < sim->override_count; k++)
        free(sim->overrides[k]);
    free(sim->overrides);
    free(sim->folder);
    journal_close(&sim->log.file);
    folder_unlock(&sim->guard.lock);
    comm_close(sim->comm);
    free(sim);
    return STATUS_OK;
}
