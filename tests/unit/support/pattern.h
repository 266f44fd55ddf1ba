// Made-up fields in which every number tells its node and its field, for testing the writers.
#ifndef MESOLAT_TESTS_PATTERN_H
#define MESOLAT_TESTS_PATTERN_H

#include "lbe/output/frame.h"

// With n the node's number in the grid: field F is n + F / 64, velocity component A is
// -(n + A / 4), and phi is n % 855. Where n is 0 the fields are all 0, as in a solid.
// The source covers the whole grid.
FrameSource pattern_source(Comm *comm, const char *folder, Case *setup);

#endif
