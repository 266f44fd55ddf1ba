// slbe and plbe as the shell sees them.
#include "lbe/simulation.h"

#include "base/options.h"

#include <signal.h>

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
                 MESOLAT_VERSION, sim->instructions.name, library);
    return sim->error.status;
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
    if (!options->check)
        return run_simulation(sim);
    if (simulation_check(sim) == STATUS_OK) {
        summary_log(sim);
        log_line(&sim->log, "The input is in order.");
    }
    return sim->error.status;
}

int mesolat_main(int argc, char **argv) {
    signal(SIGXFSZ, SIG_IGN); // A limit on file sizes is then a failed write like any other.
    Error usage = {0};
    Options options;
    options_parse(&options, argc, argv, &usage);
    Mesolat *sim;
    int status = mesolat_create(&sim, options.folder);
    if (!sim) {
        fputs(mesolat_error(sim), stderr);
    } else {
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
