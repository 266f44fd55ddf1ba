.PHONY: test-package test-clone

run_package_tests = @$(TEST_ENVIRONMENT) MESOLAT_BUILD="$(abspath $(BUILD))" \
	PYTHONPATH=tests/cases $(PYTHON) tests/run.py $(1)

test-package: all ## test install, uninstall, dist and deb on the files already built
	$(call run_package_tests,$(addprefix tests/package/test_,install.py archives.py))

test-clone: ## build a clone of the last commit with Clang and Open MPI, install it and run demos
	$(call run_package_tests,tests/package/test_clone.py)
