// Takes the output in the folder back to where the checkpoint was made.
#include "lbe/simulation.h"

#include <dirent.h>
#include <errno.h>
#include <unistd.h>

// The run makes them again. With `all_listings` the indexes and lbout.q go too.
static Status remove_later_frames(Mesolat *sim, bool all_listings) {
    DIR *folder = opendir(sim->folder);
    if (!folder)
        return file_fail(sim->folder, errno, &sim->error);
    for (struct dirent *entry; !sim->error.status && (entry = readdir(folder));) {
        int64_t number;
        char path[PATH_SIZE];
        if ((frame_recognise(entry->d_name, &number) ||
             markers_recognise(entry->d_name, &number)) &&
            (number < 0 ? all_listings : number >= (int64_t)sim->results.frame_count) &&
            !file_join(path, sim->folder, entry->d_name, &sim->error) && unlink(path) != 0)
            file_fail(path, errno, &sim->error);
    }
    closedir(folder);
    return sim->error.status;
}

Status rewind_results(Mesolat *sim) {
    Results *results = &sim->results;
    log_line(&sim->log, "Restarting from " RESTART_NAME " at step %lld.",
             (long long)sim->lattice.step);
    if (results->keeps_old_format)
        log_line(&sim->log, "The frames keep the output_format, output_type and output_scalar "
                            "of the earlier ones.");
    if (results->table.size < results->kept.table_bytes)
        log_warning(&sim->log, "lbout.csv lacks rows from before the checkpoint");
    results->kept.table_bytes = results->table.size;
    FrameSource source = results_source(sim);
    bool listed = results->frame_count && frame_relist(&source, (int64_t)results->frame_count - 1,
                                                       results->frame_steps, &sim->error);
    if (listed)
        markers_relist(&source, (int64_t)results->frame_count - 1, results->frame_steps,
                       &sim->error);
    return sim->error.status ? sim->error.status : remove_later_frames(sim, !listed);
}
