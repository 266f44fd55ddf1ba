// The pairs that a case leaves out.
#include "dpd/input/reading.h"

#include "base/memory.h"

#include <math.h>

enum { MOST_LISTED = 10 };

bool dpd_pairs_create(DpdCase *setup, Error *error) {
    size_t count = (size_t)setup->species_count * (size_t)setup->species_count;
    setup->pairs = memory_new(count, sizeof *setup->pairs, error);
    for (size_t k = 0; setup->pairs && k < count; k++)
        setup->pairs[k] = (DpdPair){NAN, NAN, NAN};
    return setup->pairs != NULL;
}

// Exact for equal values, and safe from overflow. NaN where unequal ones include a negative.
static double geometric_mean(double a, double b) {
    return a == b ? a : sqrt(a) * sqrt(b);
}

// False if nothing was missing.
static bool mix(DpdPair *pair, const DpdPair *one, const DpdPair *other) {
    const DpdPair given = *pair;
    if (isnan(given.repulsion))
        pair->repulsion = geometric_mean(one->repulsion, other->repulsion);
    if (isnan(given.range))
        pair->range = one->range / 2 + other->range / 2;
    if (isnan(given.friction))
        pair->friction = geometric_mean(one->friction, other->friction);
    return isnan(given.repulsion) || isnan(given.range) || isnan(given.friction);
}

void dpd_pairs_mix(DpdReading *reading, const char *file) {
    const DpdCase *setup = reading->setup;
    Error *notes = &reading->input->notes;
    long long mixed = 0;
    for (int a = 0; a < setup->species_count; a++)
        for (int b = a + 1; b < setup->species_count; b++) {
            DpdPair *pair = dpd_pair_of(setup, a, b);
            if (!mix(pair, dpd_pair_of(setup, a, a), dpd_pair_of(setup, b, b)))
                continue;
            *dpd_pair_of(setup, b, a) = *pair;
            const char *one = setup->species[a].name, *other = setup->species[b].name;
            if (isnan(pair->repulsion))
                error_at(reading->error, file, 0,
                         "the pair of %s and %s is missing, and a negative repulsion cannot be "
                         "mixed; add the pair",
                         one, other);
            if (mixed++ == 0)
                error_add(notes, STATUS_OK,
                          "what an unlike pair lacks is mixed from the like pairs: repulsion and "
                          "gamma by the geometric mean, range by the arithmetic mean");
            if (mixed <= MOST_LISTED)
                error_add(notes, STATUS_OK, "mixed %s with %s: repulsion %g, range %g, gamma %g",
                          one, other, pair->repulsion, pair->range, pair->friction);
        }
    if (mixed > MOST_LISTED)
        error_add(notes, STATUS_OK, "mixed %lld more pairs", mixed - MOST_LISTED);
}
