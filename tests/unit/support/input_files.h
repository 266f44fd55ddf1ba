// Writing input files, and checking what their readers say.
#ifndef MESOLAT_TESTS_INPUT_FILES_H
#define MESOLAT_TESTS_INPUT_FILES_H

#include "support/workspace.h"

// Both also clear the workspace's error, ready for the next read.
void input_files_write(Workspace *space, const char *name, const char *text);
void input_files_write_bytes(Workspace *space, const char *name, const char *bytes, size_t size);

// Whether `error` is bad input whose text holds `part`. Prints both if not.
bool input_files_refused(const Error *error, const char *part);

#endif
