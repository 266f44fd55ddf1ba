# The long comparisons with published values. ONLY=word picks the checks whose module or function
# has that word; VALIDATE_FLAGS goes to tests/validation/validate.py.

.PHONY: validate

validate: all ## run the long cases and print each result beside its published value
	@$(TEST_ENVIRONMENT) PYTHONPATH=tests/cases \
		$(PYTHON) tests/validation/validate.py $(VALIDATE_FLAGS) $(ONLY)
