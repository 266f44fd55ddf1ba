PVPYTHON ?= pvpython

.PHONY: test-paraview

# tests/mpi/ranks.c supplies frames with several fluids, a solute and a temperature.
test-paraview: serial $(BUILD)/tests/mpi/ranks_single ## open the output in the real ParaView
	@$(TEST_ENVIRONMENT) MESOLAT_PVPYTHON="$(PVPYTHON)" PYTHONPATH=tests/cases \
		$(PYTHON) tests/run.py $(wildcard tests/paraview/test_*.py)
