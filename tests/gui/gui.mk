# The set-up page: its tests in headless Chromium, and its static checks.

.PHONY: test-gui lint-gui

test-gui: serial ## test the set-up page in Chromium (needs `src/deps.sh gui`)
	$(call run_tests,$(wildcard tests/gui/test_*.py))

lint: lint-gui
lint-gui:
	tsc --project tests/gui
	eslint src/gui
