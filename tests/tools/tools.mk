# The keyword pages are printed from their tables. test_keyword_manual.py checks that they are current.

KEYWORD_MANUAL = $(BUILD)/tests/tools/keyword_manual
TEST_ENVIRONMENT += MESOLAT_KEYWORD_MANUAL="$(abspath $(KEYWORD_MANUAL))"
DPD_KEYWORD_MANUAL = $(BUILD)/tests/tools/dpd_keyword_manual
TEST_ENVIRONMENT += MESOLAT_DPD_KEYWORD_MANUAL="$(abspath $(DPD_KEYWORD_MANUAL))"

$(KEYWORD_MANUAL): %: %.o $(INTERNAL)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LIBRARIES) -o $@

$(DPD_KEYWORD_MANUAL): %: %.o $(DPD_INTERNAL)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(DPD_LIBRARIES) -o $@

.PHONY: keyword-manual dpd-keyword-manual
keyword-manual: $(KEYWORD_MANUAL) ## write man/keywords.md anew from the keyword table
	$< > $<.md
	mv $<.md man/keywords.md

dpd-keyword-manual: $(DPD_KEYWORD_MANUAL) ## the same for man/dpd-keywords.md
	$< > $<.md
	mv $<.md man/dpd-keywords.md

test test-cases test-quick test-programs: $(KEYWORD_MANUAL) $(DPD_KEYWORD_MANUAL)
