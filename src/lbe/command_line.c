// slbe and plbe as the shell sees them.
#include "lbe/simulation.h"

#include "base/clock.h"
#include "base/options.h"
#include "base/signals.h"
#include "comm/capacity.h"

#include <string.h>

static void print_help(const char *program) {
    printf("Usage: %s%s [options] [folder]\n\n"
           "Runs the lattice Boltzmann case in `folder` (by default the current one): reads\n"
           "lbin.sys, lbin.spa and, if it is there, lbin.init, and writes lbout.* beside them.\n\n",
           comm_is_parallel() ? "mpirun -np N " : "", program);
    options_print_help("lbin.sys", stdout);
    input_print_keywords(stdout);
}

static Status print_version(Mesolat *sim, const char *program) {
    char library[256];
    comm_describe_library(library, sizeof library);
    if (instruction_set_choose(&sim->instructions, &sim->error) == STATUS_OK)
        log_line(&sim->log, "%s (Mesolat) %s\nVector instructions: %s\nMPI: %s", program,
                 MESOLAT_VERSION, instruction_set_name(sim->instructions), library);
    return sim->error.status;
}

// A case is often checked on a smaller machine than will run it, so its size is no fault.
static void check(Mesolat *sim) {
    if (simulation_check(sim) != STATUS_OK)
        return;
    summary_log(sim);
    Error shortage = {0};
    if (capacity_check(sim->comm, simulation_bytes(sim), &shortage) != STATUS_OK)
        log_line(&sim->log, "It would not run here: %.*s.", (int)strcspn(shortage.text, ";\n"),
                 shortage.text);
    log_line(&sim->log, "The input is in order.");
}

// The lock comes early, so that a second run takes none of the first one's memory.
static void set_up(Mesolat *sim) {
    if (fInputParameters(sim) == STATUS_OK && guard_lock_folder(sim) == STATUS_OK)
        fInitialiseSystem(sim);
}

static Status obey(Mesolat *sim, const Options *options) {
    if (options->help) {
        if (sim->log.speaks)
            print_help(options->program);
        return STATUS_OK;
    }
    if (options->version)
        return print_version(sim, options->program);
    sim->lenient = options->lenient;
    for (int k = 0; k < options->override_count; k++)
        if (mesolat_set(sim, options->overrides[k]) != STATUS_OK)
            return sim->error.status;
    SignalGate gate;
    signals_open_gate(&gate, sim->log.speaks);
    if (options->check)
        check(sim);
    else
        set_up(sim);
    signals_close_gate(&gate);
    if (!options->check && sim->error.status == STATUS_OK)
        run_simulation(sim);
    return guard_report_stop(sim);
}

int mesolat_main(int argc, char **argv) {
    signals_hold();
    double began = clock_seconds();
    Error usage = {0};
    Options options;
    options_parse(&options, argc, argv, &usage);
    Mesolat *sim;
    int status = mesolat_create(&sim, options.folder);
    if (!sim) {
        fputs(mesolat_error(sim), stderr);
    } else {
        sim->guard.stop.began = began;
        sim->log.speaks = !sim->comm || comm_speaks(sim->comm);
        if (status == STATUS_OK && usage.status != STATUS_OK)
            sim->error = usage;
        status = sim->error.status != STATUS_OK ? sim->error.status : obey(sim, &options);
        log_error(&sim->log, &sim->error);
    }
    fFreeMemory(sim);
    options_free(&options);
    return status;
}
