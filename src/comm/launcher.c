#include "comm/launcher.h"

#include "base/signals.h"

#include "base/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

typedef struct {
    const char *name, *size_variable, *rank_variable;
} Launcher;

// Batch systems' variables are left out: they are also set in a job script that runs one copy.
static const Launcher LAUNCHERS[] = {
    {"Open MPI's mpirun", "OMPI_COMM_WORLD_SIZE", "OMPI_COMM_WORLD_RANK"},
    {"MPICH's mpirun or another PMI launcher", "PMI_SIZE", "PMI_RANK"},
};

static long number_in(const char *variable) {
    const char *text = getenv(variable);
    return text ? strtol(text, NULL, 10) : 0;
}

Status launcher_check_alone(const char *remedy, bool *speaks, Error *error) {
    for (size_t i = 0; i < COUNT_OF(LAUNCHERS); i++) {
        long copies = number_in(LAUNCHERS[i].size_variable);
        if (copies <= 1)
            continue;
        *speaks = number_in(LAUNCHERS[i].rank_variable) == 0;
        // A launcher kills every copy once one has failed, so the one that speaks gets a lead.
        if (!*speaks)
            sleep(1);
        return error_add(error, STATUS_BAD_INPUT,
                         "%s started %ld separate copies, which would overwrite each other's "
                         "files; %s",
                         LAUNCHERS[i].name, copies, remedy);
    }
    return STATUS_OK;
}

bool launcher_may_drop_status(void) {
    return getenv("MPI_LOCALNRANKS") && signals_pending();
}

static bool is_unread(int descriptor) {
    int bytes = 0;
    return ioctl(descriptor, FIONREAD, &bytes) == 0 && bytes > 0;
}

void launcher_end_output(void) {
    enum { MOST_MILLISECONDS = 2000 };
    fflush(NULL);
    for (int k = 0; k < MOST_MILLISECONDS; k++)
        if (is_unread(STDOUT_FILENO) || is_unread(STDERR_FILENO))
            usleep(1000);
    (void)!freopen("/dev/null", "w", stderr);
}
