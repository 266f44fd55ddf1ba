# Run `make` in Mesolat's own folder first.
MESOLAT ?= ../../..
LIB ?= $(MESOLAT)/lib
MPICC ?= $(firstword $(shell command -v mpicc.mpich) mpicc)
CFLAGS ?= -O2
LDLIBS = -fopenmp -lpng -ltiff -lm

shear: main.c $(LIB)/libmesolat.a
	$(CC) $(CFLAGS) -I$(MESOLAT)/include $^ $(LDLIBS) -o $@

shear_mpi: main.c $(LIB)/libmesolat_mpi.a
	$(MPICC) $(CFLAGS) -I$(MESOLAT)/include $^ $(LDLIBS) -o $@
