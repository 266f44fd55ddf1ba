#include "support/workspace.h"

#include <dirent.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

void workspace_open(Workspace *space) {
    memset(space, 0, sizeof *space);
    const char *parent = getenv("TMPDIR");
    if (file_join(space->folder, parent ? parent : "/tmp", "mesolat-XXXXXX", &space->error) ||
        !mkdtemp(space->folder) || comm_open(&space->comm, &space->error))
        abort();
}

static int remove_entry(const char *path, const struct stat *facts, int kind, struct FTW *place) {
    (void)facts, (void)kind, (void)place;
    return remove(path);
}

void workspace_close(Workspace *space) {
    nftw(space->folder, remove_entry, 4, FTW_DEPTH | FTW_PHYS);
    comm_close(space->comm);
    free(space->bytes);
}

const char *workspace_path(Workspace *space, const char *name) {
    if (file_join(space->path, space->folder, name, &space->error))
        abort();
    return space->path;
}

const char *workspace_read(Workspace *space, const char *name) {
    struct stat facts;
    FILE *file = fopen(workspace_path(space, name), "rb");
    space->size = file && fstat(fileno(file), &facts) == 0 ? (size_t)facts.st_size : 0;
    free(space->bytes);
    space->bytes = calloc(space->size + 1, 1);
    if (!space->bytes || (file && fread(space->bytes, 1, space->size, file) != space->size))
        abort();
    if (file)
        fclose(file);
    return space->bytes;
}

int32_t workspace_integer(const Workspace *space, size_t word) {
    uint32_t value = 0;
    for (size_t byte = 0; byte < 4 && 4 * word + byte < space->size; byte++)
        value |= (uint32_t)(unsigned char)space->bytes[4 * word + byte] << (8 * byte);
    return (int32_t)value;
}

float workspace_real(const Workspace *space, size_t word) {
    int32_t bits = workspace_integer(space, word);
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

int workspace_count_files(const Workspace *space) {
    DIR *folder = opendir(space->folder);
    if (!folder)
        abort();
    int count = 0;
    while (readdir(folder))
        count++;
    closedir(folder);
    return count - 2; // "." and ".."
}
