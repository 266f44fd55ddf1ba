// Notices that a run has become steady.
//
// No copy of the fields is kept. Each is hashed into a few signed sums instead (a count sketch,
// Charikar and others 2002), and two such sketches are about as far apart as their fields.
#ifndef MESOLAT_LBE_CONVERGENCE_H
#define MESOLAT_LBE_CONVERGENCE_H

#include "base/error.h"
#include "lbe/case/case.h"
#include "mesolat.h"

enum { CONVERGENCE_SPAN = 100, SKETCH_SUMS = 256 };

// Zero-initialised, it has seen nothing. Checkpoints hold it up to the last sketch in use.
typedef struct {
    int64_t looks; // In a row.
    int64_t is_reached;
    double changes[2];                             // Over the last span, and the one before.
    double sketches[1 + MOST_FIELDS][SKETCH_SUMS]; // The velocity, then each field.
} Convergence;

// Collective. Acts on multiples of CONVERGENCE_SPAN.
Status convergence_watch(Mesolat *sim);
// For when the case has changed.
void convergence_forget(Convergence *convergence);
// The verdict at the end of a run.
void convergence_log(Mesolat *sim);

#endif
