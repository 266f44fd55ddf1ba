PVPYTHON ?= pvpython

.PHONY: test-paraview

test-paraview: serial ## open the output in the real ParaView
	@$(TEST_ENVIRONMENT) MESOLAT_PVPYTHON="$(PVPYTHON)" PYTHONPATH=tests/cases \
		$(PYTHON) tests/run.py $(wildcard tests/paraview/test_*.py)
