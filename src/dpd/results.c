// What a run measures and writes, and when.
#include "dpd/simulation.h"

#include "base/memory.h"
#include "base/table.h"
#include "dpd/output/averages.h"
#include "dpd/output/frame.h"
#include "dpd/output/quantities.h"

static bool has_frame(const DpdCase *setup, int64_t step) {
    return step >= setup->save_start && dpd_is_multiple(step - setup->save_start, setup->save_span);
}

// A frame's step is sampled so that no frame shows a diverged state.
bool dpd_results_need_sample(const DpdCase *setup, int64_t step) {
    return dpd_is_multiple(step, setup->stats_span) || dpd_is_multiple(step, setup->print_span) ||
           has_frame(setup, step) || step == setup->total_steps;
}

Status dpd_results_sample(DpdSimulation *sim) {
    DpdSample sample;
    if (dpd_motion_sample(sim->motion, &sample, &sim->error) != STATUS_OK)
        return sim->error.status;
    dpd_quantities_fill(&sim->setup, &sample, dpd_time(sim), sim->results.values);
    if (dpd_quantities_are_sound(&sim->setup, sim->results.values))
        return STATUS_OK;
    return error_add(&sim->error, STATUS_DIVERGED,
                     "diverged at step %lld: the temperature or the pressure is beyond all bounds; "
                     "lower the time step or the forces",
                     (long long)sim->step);
}

static Status write_row(DpdSimulation *sim) {
    if (sim->log.failure.status != STATUS_OK)
        sim->error = sim->log.failure;
    if (comm_rank(sim->comm) == 0) {
        char name[DPD_QUANTITY_NAME_SIZE];
        TableRow row = {.error = &sim->error};
        table_add(&row, (double)sim->step, "step");
        for (size_t k = 0; k < dpd_quantity_count(&sim->setup); k++)
            table_add(&row, sim->results.values[k], "%s", dpd_quantity_name(&sim->setup, k, name));
        table_finish(&row, &sim->results.table);
    }
    return comm_agree(sim->comm, &sim->error);
}

static Status write_frame(DpdSimulation *sim) {
    DpdResults *results = &sim->results;
    int64_t *steps = memory_grow(results->frame_steps, results->frame_count,
                                 &results->frame_capacity, sizeof *steps, &sim->error);
    if (steps) {
        results->frame_steps = steps;
        steps[results->frame_count++] = sim->step;
    }
    if (comm_agree(sim->comm, &sim->error) ||
        dpd_motion_collect(sim->motion, &sim->share, &sim->error))
        return sim->error.status;
    Series frames = dpd_files_frames(sim);
    return dpd_frame_write(&frames, &sim->setup, &sim->share, sim->comm, &sim->error);
}

static void log_state(DpdSimulation *sim) {
    const double *values = sim->results.values;
    log_line(&sim->log, "step %lld: temperature %.5g, pressure %.6g, potential energy %.6g",
             (long long)sim->step, values[DPD_AT_TEMPERATURE], values[DPD_AT_PRESSURE],
             values[DPD_AT_POTENTIAL]);
}

static Status accumulate(DpdSimulation *sim) {
    DpdResults *results = &sim->results;
    if (dpd_is_multiple(sim->step, sim->setup.stats_span))
        for (size_t k = 0; k < dpd_quantity_count(&sim->setup); k++)
            blocking_add(&results->averages[k], results->values[k]);
    if (!dpd_is_multiple(sim->step, sim->setup.rdf_span))
        return STATUS_OK;
    results->rdf.samples++;
    return dpd_motion_count_pairs(sim->motion, results->rdf.counts, &sim->error);
}

Status dpd_results_record(DpdSimulation *sim) {
    const DpdCase *setup = &sim->setup;
    DpdResults *results = &sim->results;
    bool has_row = sim->step == 0 || dpd_is_multiple(sim->step, setup->stats_span);
    if (dpd_is_multiple(sim->step, setup->print_span))
        log_state(sim);
    if ((has_row && write_row(sim)) || (has_frame(setup, sim->step) && write_frame(sim)))
        return sim->error.status;
    results->kept = (DpdKept){results->table.size, has_row};
    return sim->step > setup->equilibration_steps ? accumulate(sim) : STATUS_OK;
}

static Status write_last_step(DpdSimulation *sim) {
    const DpdResults *results = &sim->results;
    bool is_shown =
        results->frame_count > 0 && results->frame_steps[results->frame_count - 1] == sim->step;
    if (!dpd_is_multiple(sim->step, sim->setup.print_span))
        log_state(sim);
    if (!results->kept.has_row && write_row(sim) != STATUS_OK)
        return sim->error.status;
    return sim->setup.save_span > 0 && !is_shown ? write_frame(sim) : STATUS_OK;
}

Status dpd_results_finish(DpdSimulation *sim) {
    const DpdResults *results = &sim->results;
    if (dpd_is_finished(sim) && write_last_step(sim) != STATUS_OK)
        return sim->error.status;
    dpd_averages_log(results->averages, &sim->setup, &sim->log);
    if (comm_rank(sim->comm) == 0 &&
        !dpd_averages_write(results->averages, &sim->setup, sim->folder, &sim->error))
        dpd_rdf_write(&results->rdf, &sim->setup, sim->folder, &sim->error);
    return comm_agree(sim->comm, &sim->error);
}
