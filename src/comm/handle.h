// One process's access to a file that exists: all that shared_file.c needs from a body of comm.h.
// Private to src/comm. Each function returns 0 or an errno value.
#ifndef MESOLAT_COMM_HANDLE_H
#define MESOLAT_COMM_HANDLE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct Handle Handle;

// Leaves `*handle` untouched on failure.
int handle_open(const char *path, Handle **handle);
int handle_write(Handle *handle, int64_t offset, const void *data, size_t bytes);
// Frees `handle` whatever the result.
int handle_close(Handle *handle, bool sync);

#endif
