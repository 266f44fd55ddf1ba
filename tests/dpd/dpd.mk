# CUnit programs for the particle code, which need none of the lattice code.

DPD_UNIT_SUPPORT = $(patsubst %.c,$(BUILD)/%.o,$(wildcard tests/dpd/support/*.c) \
	$(addprefix tests/unit/support/,suite.c workspace.c))

$(DPD_UNIT_PROGRAMS): %: %.o $(DPD_UNIT_SUPPORT) $(DPD_INTERNAL)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ -lcunit $(DPD_LIBRARIES) -o $@
