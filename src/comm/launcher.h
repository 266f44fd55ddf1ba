// Catches a launcher that has started several copies which know nothing of each other, and would
// overwrite each other's files. Private to src/comm.
#ifndef MESOLAT_COMM_LAUNCHER_H
#define MESOLAT_COMM_LAUNCHER_H

#include "base/error.h"

// For a process that finds itself alone. Refuses if it is one of several copies, and then clears
// `*speaks` on all but the first. `remedy` ends the message.
Status launcher_check_alone(const char *remedy, bool *speaks, Error *error);

#endif
