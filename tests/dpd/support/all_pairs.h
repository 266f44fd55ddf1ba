// The plainest statement of the particle equations, which the real code must match.
#ifndef MESOLAT_TESTS_ALL_PAIRS_H
#define MESOLAT_TESTS_ALL_PAIRS_H

#include "dpd/case/case.h"
#include "dpd/case/particles.h"

// Both take all the particles, in the order of their ids.
//
// Sets the forces for `step`, with the drag from the velocities. Those of bonds and angles come
// from differences of their energy.
void all_pairs_find_forces(const DpdCase *setup, DpdParticle *particles, int64_t step);
// Goes on to `step` from the one before.
void all_pairs_advance(const DpdCase *setup, DpdParticle *particles, int64_t step);

// From b to the nearest image of a. Returns the distance.
double all_pairs_separate(const DpdCase *setup, const DpdParticle *a, const DpdParticle *b,
                          double apart[3]);

#endif
