// One run of sdpd or pdpd. Functions that return a Status are collective, and leave the failure in
// `error` on all ranks.
#ifndef MESOLAT_DPD_SIMULATION_H
#define MESOLAT_DPD_SIMULATION_H

#include "base/series.h"
#include "comm/claim.h"
#include "comm/stop.h"
#include "dpd/input/input.h"
#include "dpd/motion/motion.h"
#include "dpd/output/blocking.h"
#include "dpd/output/rdf.h"

#define DPD_LOG_NAME "dpdout.log"
#define DPD_TABLE_NAME "dpdout.csv"
#define DPD_RESTART_NAME "dpdout.dump"

// The rows that a restart keeps: all but one that was written only because the run ended.
typedef struct {
    int64_t table_bytes;
    int64_t has_row; // 1 if that includes a row for the present step.
} DpdKept;

// The time at a step, from which it counts on. It moves when a restart changes the time step.
typedef struct {
    int64_t step;
    double time, dt;
} DpdEpoch;

typedef struct {
    double *values;     // The quantities at the last step that was sampled.
    Blocking *averages; // One for each quantity.
    DpdRdf rdf;
    bool rdf_was_dropped; // By a restart with other bins.
    int64_t *frame_steps;
    size_t frame_count, frame_capacity;
    Journal table;
    DpdKept kept;
} DpdResults;

typedef struct {
    Comm *comm;
    Error error;
    Log log;
    const char *folder;
    FolderLock lock;
    Stop stop;

    DpdCase setup;
    DpdInput input;
    InstructionSet instructions;
    int threads;

    int64_t step;
    DpdEpoch epoch;
    DpdMotion *motion;
    DpdParticles share; // This rank's ids, on their way from or to a file.
    DpdResults results;
} DpdSimulation;

static inline bool dpd_is_multiple(int64_t step, int64_t span) {
    return span > 0 && step % span == 0;
}

static inline bool dpd_is_finished(const DpdSimulation *sim) {
    return sim->step >= sim->setup.total_steps;
}

static inline double dpd_time(const DpdSimulation *sim) {
    return sim->epoch.time + (double)(sim->step - sim->epoch.step) * sim->epoch.dt;
}

// command_line.c
int dpd_main(int argc, char **argv);

// setup.c
Status dpd_read(DpdSimulation *sim, const Options *options);
// Reads what dpd_start() would, and keeps none of it.
Status dpd_check(DpdSimulation *sim);
// Locks the folder, and reaches step 0 or the checkpoint's step. It changes no file.
Status dpd_start(DpdSimulation *sim);
// The memory that this rank needs.
double dpd_bytes(const DpdSimulation *sim);
void dpd_free(DpdSimulation *sim);

// run.c
Status dpd_run(DpdSimulation *sim);

// summary.c. Collective.
void dpd_summary_log(DpdSimulation *sim);

// files.c. Sets the last run's output aside, or takes it back to the checkpoint.
Status dpd_files_open(DpdSimulation *sim);
Series dpd_files_frames(const DpdSimulation *sim);

// results.c
bool dpd_results_need_sample(const DpdCase *setup, int64_t step);
// Fills `values`, and finds whether the run has diverged.
Status dpd_results_sample(DpdSimulation *sim);
// All that is on schedule at this step. Call it once for each step.
Status dpd_results_record(DpdSimulation *sim);
// The last step's row and frame, the averages and the radial distribution function.
Status dpd_results_finish(DpdSimulation *sim);

// restart.c. Saves `share`, which must be freshly collected, at a step that was sampled.
Status dpd_restart_save(DpdSimulation *sim);
// The particles go to `share`, but are only verified without `keeps_particles`.
Status dpd_restart_load(DpdSimulation *sim, bool keeps_particles);

#endif
