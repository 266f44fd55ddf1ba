#include "dpd/output/averages.h"

#include "base/table.h"
#include "dpd/output/quantities.h"

#include <math.h>

// An error needs two.
enum { FEWEST_SAMPLES = 2 };
// Groot and Warren accept a time step that heats the fluid by this much.
static const double TEMPERATURE_TOLERANCE = 0.03;

static void check_temperature(const BlockingEstimate *found, double wanted, Log *log) {
    double gap = fabs(found->mean - wanted);
    if (wanted > 0 && gap > TEMPERATURE_TOLERANCE * wanted && gap > 2 * found->error)
        log_warning(log,
                    "the mean temperature is %.4g, where %g was set; lower the time step, or "
                    "lengthen the equilibration",
                    found->mean, wanted);
}

void dpd_averages_log(const Blocking *averages, const DpdCase *setup, Log *log) {
    if (averages->count < FEWEST_SAMPLES) {
        log_line(log,
                 "No averages: fewer than two multiples of stats_span follow the equilibration.");
        return;
    }
    bool all_settled = true;
    log_line(log, "Averages of %lld samples, with standard errors; energies are per particle:",
             (long long)averages->count);
    for (size_t k = 0; k < dpd_quantity_count(setup); k++) {
        char name[DPD_QUANTITY_NAME_SIZE];
        BlockingEstimate found = blocking_estimate(&averages[k]);
        if (!dpd_quantity_is_averaged(k) || (found.mean == 0 && found.deviation == 0))
            continue;
        log_line(log, "  %-22s %12.6g +- %.2g%s", dpd_quantity_name(setup, k, name), found.mean,
                 found.error, found.is_settled ? "" : " *");
        all_settled &= found.is_settled;
    }
    if (!all_settled)
        log_line(log, "  * The run is short, or still drifts, so the true error may be larger.");
    BlockingEstimate temperature = blocking_estimate(&averages[DPD_AT_TEMPERATURE]);
    check_temperature(&temperature, setup->temperature, log);
}

Status dpd_averages_write(const Blocking *averages, const DpdCase *setup, const char *folder,
                          Error *error) {
    TableDraft draft;
    if (averages->count < FEWEST_SAMPLES ||
        table_draft_open(&draft, folder, DPD_AVERAGES_NAME, error))
        return error->status;
    for (size_t k = 0; k < dpd_quantity_count(setup); k++) {
        if (!dpd_quantity_is_averaged(k))
            continue;
        char name[DPD_QUANTITY_NAME_SIZE];
        BlockingEstimate found = blocking_estimate(&averages[k]);
        TableRow row = {.error = error};
        table_add_text(&row, dpd_quantity_name(setup, k, name), "quantity");
        table_add(&row, found.mean, "mean");
        table_add(&row, found.error, "error");
        table_add(&row, found.deviation, "deviation");
        table_add(&row, (double)averages[k].count, "samples");
        table_add(&row, found.is_settled, "settled");
        table_finish(&row, &draft.file);
    }
    return table_draft_finish(&draft, error);
}
