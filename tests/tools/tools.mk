# man/keywords.md is printed from the keyword table. test_keyword_manual.py checks that it is current.

KEYWORD_MANUAL = $(BUILD)/tests/tools/keyword_manual
TEST_ENVIRONMENT += MESOLAT_KEYWORD_MANUAL="$(abspath $(KEYWORD_MANUAL))"

$(KEYWORD_MANUAL): %: %.o $(INTERNAL)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LIBRARIES) -o $@

.PHONY: keyword-manual
keyword-manual: $(KEYWORD_MANUAL) ## write man/keywords.md anew from the keyword table
	$< > $<.md
	mv $<.md man/keywords.md

test test-cases test-quick test-programs: $(KEYWORD_MANUAL)
