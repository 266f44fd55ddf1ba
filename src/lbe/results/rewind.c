// Takes the output in the folder back to where the checkpoint was made.
#include "lbe/simulation.h"

#include "lbe/output/picture.h"

typedef struct {
    int64_t kept_frames;
    bool keeps_listings; // The indexes and lbout.q.
} Rewind;

// The run makes them again.
static bool is_later_frame(const void *context, const char *name) {
    const Rewind *to = context;
    int64_t number;
    return (frame_recognise(name, &number) || markers_recognise(name, &number)) &&
           (number < 0 ? !to->keeps_listings : number >= to->kept_frames);
}

Status rewind_results(Mesolat *sim) {
    Results *results = &sim->results;
    log_line(&sim->log, "Restarting from " RESTART_NAME " at step %lld.",
             (long long)sim->lattice.step);
    if (results->keeps_old_format)
        log_line(&sim->log, "The frames keep the output_format, output_type and output_scalar "
                            "of the earlier ones.");
    if (results->table.size < results->kept.table_bytes)
        log_warning(&sim->log, TABLE_NAME " lacks rows from before the checkpoint");
    results->kept.table_bytes = results->table.size;
    FrameSource source = results_source(sim);
    bool listed = results->frame_count && frame_relist(&source, (int64_t)results->frame_count - 1,
                                                       results->frame_steps, &sim->error);
    if (listed)
        markers_relist(&source, (int64_t)results->frame_count - 1, results->frame_steps,
                       &sim->error);
    picture_rewind(sim->folder, (int64_t)results->frame_count, &sim->error);
    return folder_remove(sim->folder, is_later_frame,
                         &(Rewind){(int64_t)results->frame_count, listed}, &sim->error);
}
