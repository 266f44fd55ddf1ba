// The parts of dpdout.dump. restart.c has the table of them; the larger ones are declared here.
#ifndef MESOLAT_DPD_RESTART_H
#define MESOLAT_DPD_RESTART_H

#include "comm/checkpoint.h"
#include "dpd/simulation.h"

// Each rank saves and loads its own part of the section `name`, and leaves failures in sim->error.
typedef void DpdSaver(DpdSimulation *sim, CheckpointWriter *writer, const char *name);
typedef void DpdLoader(DpdSimulation *sim, const CheckpointReader *reader, const char *name);

// restart_shape.c
DpdSaver dpd_restart_save_shape;
DpdLoader dpd_restart_check_shape;

// restart_particles.c. The last two are collective.
DpdSaver dpd_restart_save_particles;
DpdLoader dpd_restart_check_particles, dpd_restart_load_particles;

#endif
