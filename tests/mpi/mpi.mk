# ranks.c, linked with each body of comm.h. tests/cases/test_ranks.py runs the two.

RANKS_OBJECTS = $(BUILD)/tests/mpi/ranks.o $(BUILD)/tests/unit/support/pattern.o
RANKS_SINGLE = $(BUILD)/tests/mpi/ranks_single
RANKS_MPI = $(BUILD)/tests/mpi/ranks_mpi
TEST_ENVIRONMENT += MESOLAT_RANKS="$(abspath $(BUILD))/tests/mpi"

$(RANKS_SINGLE): $(RANKS_OBJECTS) $(LIB)/libmesolat.a
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LIBRARIES) -o $@

$(RANKS_MPI): $(RANKS_OBJECTS) $(LIB)/libmesolat_mpi.a
	$(MPI_COMPILER) $(CFLAGS) $(LDFLAGS) $^ $(LIBRARIES) -o $@

test test-cases test-quick test-programs: $(RANKS_SINGLE) $(if $(MPICC),$(RANKS_MPI))
