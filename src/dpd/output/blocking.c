#include "dpd/output/blocking.h"

#include <math.h>

// The spread of fewer blocks than this says little.
enum { FEWEST_BLOCKS = 8 };

void blocking_add(Blocking *blocking, double value) {
    int64_t count = ++blocking->count;
    for (int k = 0; k < BLOCKING_LEVELS; k++, count /= 2) {
        BlockingLevel *level = &blocking->levels[k];
        double change = value - level->mean, before = level->last;
        level->mean += change / (double)count;
        level->squares += change * (value - level->mean);
        level->last = value;
        if (count % 2)
            return;
        value = (before + value) / 2;
    }
}

// The variance of the mean of all values, if blocks of this level were independent.
static double variance_at(const Blocking *blocking, int level) {
    double blocks = (double)(blocking->count >> level);
    return ldexp(blocking->levels[level].squares / (blocks - 1), level) / (double)blocking->count;
}

// Blocks of B values are long enough once B^3 > 2 n s^2, where s is the factor by which they have
// raised the variance: the bias is then below the noise (Lee and others 2011).
BlockingEstimate blocking_estimate(const Blocking *blocking) {
    BlockingEstimate estimate = {blocking->levels[0].mean, NAN, NAN, false};
    if (blocking->count < 2)
        return estimate;
    double count = (double)blocking->count, plain = variance_at(blocking, 0), variance = plain;
    estimate.is_settled = plain == 0;
    for (int k = 1;
         k < BLOCKING_LEVELS && blocking->count >> k >= FEWEST_BLOCKS && !estimate.is_settled;
         k++) {
        variance = variance_at(blocking, k);
        estimate.is_settled = ldexp(1, 3 * k) > 2 * count * pow(variance / plain, 2);
    }
    estimate.deviation = sqrt(plain * count);
    estimate.error = sqrt(variance);
    return estimate;
}

bool blocking_is_sound(const Blocking *blocking) {
    bool is_sound = blocking->count >= 0 && blocking->count < INT64_MAX / 2;
    for (int k = 0; k < BLOCKING_LEVELS; k++) {
        const BlockingLevel *level = &blocking->levels[k];
        is_sound &= isfinite(level->mean) && isfinite(level->last) && isfinite(level->squares) &&
                    level->squares >= 0;
    }
    return is_sound;
}
