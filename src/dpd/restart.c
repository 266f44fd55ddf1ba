// dpdout.dump: all that a run needs to carry on. New state gets a new row in SECTIONS.
#include "dpd/restart.h"

#include "base/memory.h"
#include "comm/checkpoint_progress.h"
#include "dpd/output/quantities.h"

#include <math.h>
#include <string.h>

#define KIND "dpd"

static void save_step(DpdSimulation *sim, CheckpointWriter *writer, const char *name) {
    checkpoint_put(writer, name, &sim->step, sizeof sim->step);
}

static void load_step(DpdSimulation *sim, const CheckpointReader *reader, const char *name) {
    checkpoint_get_step(reader, name, sim->setup.total_steps, &sim->step, &sim->error);
}

static void save_epoch(DpdSimulation *sim, CheckpointWriter *writer, const char *name) {
    checkpoint_put(writer, name, &sim->epoch, sizeof sim->epoch);
}

static void load_epoch(DpdSimulation *sim, const CheckpointReader *reader, const char *name) {
    DpdEpoch *epoch = &sim->epoch;
    if (checkpoint_get(reader, name, epoch, sizeof *epoch, &sim->error) || epoch->step < 0 ||
        epoch->step > sim->step || !(epoch->dt > 0 && epoch->time >= 0 && isfinite(dpd_time(sim))))
        checkpoint_damaged(reader, name, &sim->error);
    else if (epoch->dt != sim->setup.dt)
        *epoch = (DpdEpoch){sim->step, dpd_time(sim), sim->setup.dt};
}

static void save_frames(DpdSimulation *sim, CheckpointWriter *writer, const char *name) {
    const DpdResults *results = &sim->results;
    checkpoint_put(writer, name, results->frame_steps, results->frame_count * sizeof(int64_t));
}

static void load_frames(DpdSimulation *sim, const CheckpointReader *reader, const char *name) {
    DpdResults *results = &sim->results;
    results->frame_steps =
        checkpoint_get_frames(reader, name, sim->step, &results->frame_count, &sim->error);
    results->frame_capacity = results->frame_count;
}

static void save_table(DpdSimulation *sim, CheckpointWriter *writer, const char *name) {
    checkpoint_put(writer, name, &sim->results.kept, sizeof sim->results.kept);
}

static void load_table(DpdSimulation *sim, const CheckpointReader *reader, const char *name) {
    DpdKept *kept = &sim->results.kept;
    if (checkpoint_get(reader, name, kept, sizeof *kept, &sim->error) || kept->table_bytes < 0 ||
        (uint64_t)kept->has_row > 1)
        checkpoint_damaged(reader, name, &sim->error);
}

static void save_sample(DpdSimulation *sim, CheckpointWriter *writer, const char *name) {
    checkpoint_put(writer, name, sim->results.values,
                   dpd_quantity_count(&sim->setup) * sizeof(double));
}

static void load_sample(DpdSimulation *sim, const CheckpointReader *reader, const char *name) {
    double *values = sim->results.values;
    if (checkpoint_get(reader, name, values, dpd_quantity_count(&sim->setup) * sizeof *values,
                       &sim->error) ||
        !dpd_quantities_are_sound(&sim->setup, values))
        checkpoint_damaged(reader, name, &sim->error);
}

// A restart that lengthens the equilibration this far drops what was gathered.
static bool is_equilibrating(const DpdSimulation *sim) {
    return sim->step <= sim->setup.equilibration_steps;
}

static void save_averages(DpdSimulation *sim, CheckpointWriter *writer, const char *name) {
    checkpoint_put(writer, name, sim->results.averages,
                   dpd_quantity_count(&sim->setup) * sizeof(Blocking));
}

static void load_averages(DpdSimulation *sim, const CheckpointReader *reader, const char *name) {
    Blocking *averages = sim->results.averages;
    size_t count = dpd_quantity_count(&sim->setup);
    checkpoint_get(reader, name, averages, count * sizeof *averages, &sim->error);
    for (size_t k = 0; k < count; k++)
        if (!blocking_is_sound(&averages[k]) || averages[k].count != averages->count ||
            averages->count > sim->step)
            checkpoint_damaged(reader, name, &sim->error);
    if (is_equilibrating(sim))
        memset(averages, 0, count * sizeof *averages);
}

// The counts follow it.
typedef struct {
    int64_t samples, bins;
    double radius;
} SavedRdf;

static void save_rdf(DpdSimulation *sim, CheckpointWriter *writer, const char *name) {
    const DpdRdf *rdf = &sim->results.rdf;
    SavedRdf head = {rdf->samples, sim->setup.rdf_bins, sim->setup.rdf_radius};
    size_t bytes = dpd_rdf_size(&sim->setup) * sizeof *rdf->counts;
    if (rdf->samples == 0)
        return;
    checkpoint_begin(writer, name, (int64_t)(sizeof head + bytes));
    if (comm_rank(sim->comm) == 0) {
        checkpoint_store(writer, 0, &head, sizeof head);
        checkpoint_store(writer, sizeof head, rdf->counts, bytes);
    }
}

static void load_rdf(DpdSimulation *sim, const CheckpointReader *reader, const char *name) {
    DpdRdf *rdf = &sim->results.rdf;
    Error *error = &sim->error;
    size_t size = dpd_rdf_size(&sim->setup), bytes = size * sizeof *rdf->counts;
    SavedRdf head = {0};
    if (checkpoint_size(reader, name) < 0 || is_equilibrating(sim))
        return;
    if (checkpoint_size(reader, name) < (int64_t)sizeof head ||
        checkpoint_fetch(reader, name, 0, &head, sizeof head, error) || head.samples < 1 ||
        head.samples > sim->step) {
        checkpoint_damaged(reader, name, error);
        return;
    }
    sim->results.rdf_was_dropped =
        size == 0 || head.bins != sim->setup.rdf_bins || head.radius != sim->setup.rdf_radius;
    if (sim->results.rdf_was_dropped)
        return;
    rdf->samples = head.samples;
    checkpoint_expect(reader, name, (int64_t)(sizeof head + bytes), error);
    checkpoint_fetch(reader, name, sizeof head, rdf->counts, bytes, error);
    for (size_t k = 0; k < size; k++)
        if ((uint64_t)rdf->counts[k] > INT64_MAX / 2)
            checkpoint_damaged(reader, name, error);
}

// A loader may rely on the rows above it. With `check`, --check need not load the section.
static const struct {
    const char *name;
    DpdSaver *save;
    DpdLoader *load, *check;
} SECTIONS[] = {
    {"shape", dpd_restart_save_shape, dpd_restart_check_shape, NULL},
    {"step", save_step, load_step, NULL},
    {"epoch", save_epoch, load_epoch, NULL},
    {"frames", save_frames, load_frames, NULL},
    {"table", save_table, load_table, NULL},
    {"sample", save_sample, load_sample, NULL},
    {"averages", save_averages, load_averages, NULL},
    {"rdf", save_rdf, load_rdf, NULL},
    {"particles", dpd_restart_save_particles, dpd_restart_load_particles,
     dpd_restart_check_particles},
};

Status dpd_restart_save(DpdSimulation *sim) {
    char path[PATH_SIZE] = "";
    CheckpointWriter writer;
    journal_sync(&sim->results.table, &sim->error);
    file_join(path, sim->folder, DPD_RESTART_NAME, &sim->error);
    if (checkpoint_create(&writer, sim->comm, path, KIND, &sim->error) == STATUS_OK) {
        for (size_t k = 0; k < COUNT_OF(SECTIONS); k++)
            SECTIONS[k].save(sim, &writer, SECTIONS[k].name);
        checkpoint_finish(&writer, &sim->error);
    }
    return sim->error.status;
}

Status dpd_restart_load(DpdSimulation *sim, bool keeps_particles) {
    char path[PATH_SIZE] = "";
    const char *names[COUNT_OF(SECTIONS) + 1] = {0};
    CheckpointReader reader;
    for (size_t k = 0; k < COUNT_OF(SECTIONS); k++)
        names[k] = SECTIONS[k].name;
    file_join(path, sim->folder, DPD_RESTART_NAME, &sim->error);
    checkpoint_open(&reader, sim->comm, path, KIND, names, &sim->error);
    for (size_t k = 0; names[k] && comm_agree(sim->comm, &sim->error) == STATUS_OK; k++) {
        bool only_checks = !keeps_particles && SECTIONS[k].check;
        (only_checks ? SECTIONS[k].check : SECTIONS[k].load)(sim, &reader, names[k]);
    }
    checkpoint_close(&reader);
    return comm_agree(sim->comm, &sim->error);
}
