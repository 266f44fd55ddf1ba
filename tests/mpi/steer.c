// A user's own main loop that is steered at a known step: steer STEP complete|collided.
// At that step, edit.sys and edit.spa take the places of lbin.sys and lbin.spa.
#include "mesolat.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int steer(Mesolat *sim) {
    if (mesolat_rank(sim) == 0 &&
        (rename("edit.sys", "lbin.sys") || rename("edit.spa", "lbin.spa") || remove("notsteer")))
        perror("steer");
    int status = fCheckSteer(sim);
    if (status == MESOLAT_OK && mesolat_rank(sim) == 0)
        fputs(mesolat_error(sim), stdout);
    return status;
}

// Writes frames at the start, straight after the edit, and at the end.
static bool fails(Mesolat *sim, int64_t edit_step, bool collided) {
    if (fCheckSteer(sim) || fOutPutQ(sim))
        return true;
    while (mesolat_step(sim) < mesolat_total_steps(sim)) {
        if (fPropagation(sim) || fColliBoundary(sim) || (collided && fCollision(sim)))
            return true;
        if (mesolat_step(sim) == edit_step ? steer(sim) || fOutPutQ(sim) : fCheckSteer(sim))
            return true;
    }
    return fOutPutQ(sim);
}

int main(int argc, char **argv) {
    if (argc != 3)
        return MESOLAT_BAD_INPUT;
    Mesolat *sim;
    bool failed = mesolat_create(&sim, ".") || mesolat_set(sim, "output_type=Binary") ||
                  fails(sim, strtoll(argv[1], NULL, 10), strcmp(argv[2], "collided") == 0);
    if (failed)
        fputs(mesolat_error(sim), stderr);
    fFreeMemory(sim);
    return failed;
}
