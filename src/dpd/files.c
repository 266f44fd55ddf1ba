// The output in the folder as a run finds it.
#include "dpd/simulation.h"

#include "base/memory.h"
#include "base/vtk_xml.h"
#include "dpd/output/averages.h"
#include "dpd/output/frame.h"

#include <string.h>

static int64_t frame_number(const char *name) {
    return series_number(DPD_FRAME_STEM, DPD_FRAME_EXTENSION, name);
}

static bool is_output(const char *name) {
    static const char *const NAMES[] = {DPD_LOG_NAME,   DPD_TABLE_NAME,    DPD_RESTART_NAME,
                                        DPD_INDEX_NAME, DPD_AVERAGES_NAME, DPD_RDF_NAME};
    for (size_t k = 0; k < COUNT_OF(NAMES); k++)
        if (strcmp(name, NAMES[k]) == 0)
            return true;
    return frame_number(name) >= 0;
}

// The run makes them again.
static bool is_after_checkpoint(const void *context, const char *name) {
    const DpdResults *results = context;
    return frame_number(name) >= (int64_t)results->frame_count ||
           (results->frame_count == 0 && strcmp(name, DPD_INDEX_NAME) == 0) ||
           strcmp(name, DPD_AVERAGES_NAME) == 0 || strcmp(name, DPD_RDF_NAME) == 0;
}

Series dpd_files_frames(const DpdSimulation *sim) {
    return (Series){.folder = sim->folder,
                    .stem = DPD_FRAME_STEM,
                    .extension = DPD_FRAME_EXTENSION,
                    .steps = sim->results.frame_steps,
                    .count = (int64_t)sim->results.frame_count};
}

static void rewind_files(DpdSimulation *sim) {
    DpdResults *results = &sim->results;
    log_line(&sim->log, "Restarting from " DPD_RESTART_NAME " at step %lld.", (long long)sim->step);
    if (results->table.size < results->kept.table_bytes)
        log_warning(&sim->log, DPD_TABLE_NAME " lacks rows from before the checkpoint");
    if (results->rdf_was_dropped)
        log_warning(&sim->log, "the radial distribution function starts afresh, since its bins "
                               "have changed");
    results->kept.table_bytes = results->table.size;
    Series frames = dpd_files_frames(sim);
    if (frames.count > 0)
        vtk_xml_write_collection(&frames, DPD_INDEX_NAME, &sim->error);
    folder_remove(sim->folder, is_after_checkpoint, results, &sim->error);
}

Status dpd_files_open(DpdSimulation *sim) {
    bool restart = sim->setup.restart;
    Error *error = &sim->error;
    if (claim_tidy(sim->comm, sim->folder, restart ? NULL : "dpdout.old", is_output, &sim->log,
                   error))
        return error->status;
    if (comm_rank(sim->comm) == 0 &&
        !journal_open(&sim->log.file, sim->folder, DPD_LOG_NAME, restart ? INT64_MAX : 0, error) &&
        !journal_open(&sim->results.table, sim->folder, DPD_TABLE_NAME,
                      sim->results.kept.table_bytes, error) &&
        restart)
        rewind_files(sim);
    return comm_agree(sim->comm, error);
}
