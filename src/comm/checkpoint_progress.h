// The sections of a checkpoint that say how far a run had come, alike for all simulators.
#ifndef MESOLAT_COMM_CHECKPOINT_PROGRESS_H
#define MESOLAT_COMM_CHECKPOINT_PROGRESS_H

#include "comm/checkpoint.h"

// Sets `*step`, unless it is wild or past `last_step`.
Status checkpoint_get_step(const CheckpointReader *reader, const char *name, int64_t last_step,
                           int64_t *step, Error *error);
// The steps of the `*count` frames up to `step`, with room for one more. Release it with free().
int64_t *checkpoint_get_frames(const CheckpointReader *reader, const char *name, int64_t step,
                               size_t *count, Error *error);

#endif
