// The life of a CommFile, which is the same with and without MPI.
#include "base/file.h"
#include "base/memory.h"
#include "comm/comm.h"
#include "comm/handle.h"

#include <stdio.h>
#include <stdlib.h>

struct CommFile {
    Comm *comm;
    Handle *handle; // Opened by the first write, so a rank with nothing to write costs nothing.
    int failure;    // The first errno value met, or 0.
    char path[PATH_SIZE], draft[PATH_SIZE];
};

CommFile *comm_file_create(Comm *comm, const char *path, Error *error) {
    CommFile *file = memory_new(1, sizeof *file, error);
    bool named = file && !file_draft_name(file->draft, path, error);
    bool created = named && comm_rank(comm) == 0 && !file_draft_create(path, error);
    if (comm_agree(comm, error) || !file) {
        if (created)
            file_draft_finish(path, false, error);
        free(file);
        return NULL;
    }
    file->comm = comm;
    snprintf(file->path, sizeof file->path, "%s", path);
    return file;
}

void comm_file_write(CommFile *file, int64_t offset, const void *data, size_t bytes) {
    if (file->failure || bytes == 0)
        return;
    if (!file->handle)
        file->failure = handle_open(file->draft, &file->handle);
    if (!file->failure)
        file->failure = handle_write(file->handle, offset, data, bytes);
}

Status comm_file_finish(CommFile *file, bool durable, Error *error) {
    Comm *comm = file->comm;
    int closing = file->handle ? handle_close(file->handle, durable) : 0;
    if (file->failure || closing)
        file_fail(file->path, file->failure ? file->failure : closing, error);
    comm_agree(comm, error);
    if (comm_rank(comm) == 0)
        file_draft_finish(file->path, durable, error);
    free(file);
    return comm_agree(comm, error);
}
