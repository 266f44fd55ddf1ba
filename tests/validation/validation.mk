# The long comparisons with published values. ONLY=word picks the checks whose module or function
# has that word, PRECISION=single sets that keyword, and VALIDATE_FLAGS goes to the script.

.PHONY: validate validate-precision

validate: all ## run the long cases and print each result beside its published value
	@$(TEST_ENVIRONMENT) PYTHONPATH=tests/cases \
		$(PYTHON) tests/validation/validate.py $(PRECISION:%=--set precision=%) $(VALIDATE_FLAGS) $(ONLY)

validate-precision: serial ## print the cheaper cases in single precision beside double
	@$(TEST_ENVIRONMENT) PYTHONPATH=tests/cases \
		$(PYTHON) tests/validation/precision.py $(VALIDATE_FLAGS)
