#include "support/input_files.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void input_files_write_bytes(Workspace *space, const char *name, const char *bytes, size_t size) {
    FILE *stream = fopen(workspace_path(space, name), "wb");
    if (!stream || fwrite(bytes, 1, size, stream) != size || fclose(stream) != 0)
        abort();
    error_clear(&space->error);
}

void input_files_write(Workspace *space, const char *name, const char *text) {
    input_files_write_bytes(space, name, text, strlen(text));
}

bool input_files_refused(const Error *error, const char *part) {
    if (error->status == STATUS_BAD_INPUT && strstr(error->text, part))
        return true;
    fprintf(stderr, "expected \"%s\", got status %d: %s\n", part, (int)error->status, error->text);
    return false;
}
