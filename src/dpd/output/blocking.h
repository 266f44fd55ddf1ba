// The mean of a correlated series and its standard error, by blocking (Flyvbjerg and Petersen
// 1989). Values stream through in a fixed room.
#ifndef MESOLAT_DPD_OUTPUT_BLOCKING_H
#define MESOLAT_DPD_OUTPUT_BLOCKING_H

#include <stdbool.h>
#include <stdint.h>

enum { BLOCKING_LEVELS = 32 };

// Level k describes the means of blocks of 2^k values.
typedef struct {
    double mean, squares; // The second is the sum of squared deviations.
    double last;
} BlockingLevel;

// Zero-initialised, it is empty. Checkpoints hold it as it is.
typedef struct {
    int64_t count;
    BlockingLevel levels[BLOCKING_LEVELS];
} Blocking;

typedef struct {
    double mean;
    double deviation, error; // Of one value and of the mean; NaN for fewer than two values.
    bool is_settled;         // Otherwise the series is too short, and the error may be too low.
} BlockingEstimate;

void blocking_add(Blocking *blocking, double value);
BlockingEstimate blocking_estimate(const Blocking *blocking);
// False for what no series of finite values gives.
bool blocking_is_sound(const Blocking *blocking);

#endif
