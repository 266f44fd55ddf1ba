// The main of a CUnit program.
#ifndef MESOLAT_TESTS_SUITE_H
#define MESOLAT_TESTS_SUITE_H

#include <CUnit/Basic.h>

#define TEST(function)                                                                             \
    { #function, function }

// `tests` ends with CU_TEST_INFO_NULL. Returns the program's exit status.
int suite_run(const char *name, const CU_TestInfo *tests);

#endif
