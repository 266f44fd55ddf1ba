// What the readers of one case share.
#ifndef MESOLAT_DPD_INPUT_READING_H
#define MESOLAT_DPD_INPUT_READING_H

#include "base/keyword.h"
#include "base/words.h"
#include "dpd/input/input.h"
#include "dpd/input/keywords.h"

typedef struct {
    const Options *options;
    DpdSettings settings; // Its largest_range is 0 where none is stated.
    DpdCase *setup;       // Within the settings.
    KeywordTable table;
    KeywordFile keywords;
    DpdInput *input;
    Error *error;

    // Where the box came from, if not from keywords. Until nfold acts, it is the cell's.
    const char *box_file;
    int64_t box_line;
    bool box_is_volume; // Only the product of its sides was given.
    bool skips_config;
} DpdReading;

// Each fills its part of the case, and returns the error's status.
Status dpd_read_system(DpdReading *reading);
Status dpd_read_control(DpdReading *reading);
Status dpd_read_field(DpdReading *reading);
Status dpd_read_config_heading(DpdReading *reading);
// The checks and defaults that span several values.
Status dpd_complete_case(DpdReading *reading);

// Makes the pairs, with NaN for each value until it is given.
bool dpd_pairs_create(DpdCase *setup, Error *error);
// Fills in what unlike pairs lack from the like ones, which must be whole.
void dpd_pairs_mix(DpdReading *reading, const char *file);

static inline DpdPair *dpd_pair_of(const DpdCase *setup, int a, int b) {
    return &setup->pairs[(size_t)a * (size_t)setup->species_count + (size_t)b];
}

#endif
