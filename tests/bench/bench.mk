# The benchmarks. ROWS="name ..." picks rows; BENCH_FLAGS goes to tests/bench/bench.py.

PROBE = $(BUILD)/tests/bench/bandwidth
# The probe must show the best that this processor can do, whatever CFLAGS says.
PROBE_FLAGS ?= -O3 -march=native

.PHONY: bench bench-setup

bench: all $(PROBE) ## measure speed and memory against their targets
	@$(TEST_ENVIRONMENT) PYTHONPATH=tests/cases \
		$(PYTHON) tests/bench/bench.py --probe $(PROBE) $(BENCH_FLAGS) $(ROWS)
	@$(if $(ROWS),,$(MAKE) --no-print-directory bench-setup)

bench-setup: serial ## measure how set-up time grows with the geometry's size
	@$(TEST_ENVIRONMENT) PYTHONPATH=tests/cases $(PYTHON) tests/bench/setup_times.py $(ROWS)

$(PROBE).o: ALL_CFLAGS += $(PROBE_FLAGS)
$(PROBE): $(PROBE).o $(INTERNAL)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LIBRARIES) -o $@

test-programs: $(PROBE)
