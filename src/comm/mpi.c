// comm.h over MPI. MPI's own waits spin, which starves the other ranks when they outnumber the
// cores, so every call here is non-blocking and is completed by a loop that yields.
#include "base/file.h"
#include "base/memory.h"
#include "comm/comm.h"
#include "comm/handle.h"
#include "comm/launcher.h"

#include <assert.h>
#include <errno.h>
#include <mpi.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef OPEN_MPI
#define LAUNCHER_REMEDY "this program was built with Open MPI, so use its mpirun (mpirun.openmpi)"
#else
#define LAUNCHER_REMEDY "this program was built with MPICH, so use its mpirun (mpirun.mpich)"
#endif

enum { SPINS_BEFORE_YIELDING = 32 };
enum { BLOCK_BYTES = 1 << 30 }; // MPI counts are ints.

struct Comm {
    MPI_Comm world; // A duplicate, so that our messages never meet those of a calling program.
    int rank, size;
    bool speaks;
    int pending_count;
    MPI_Request pending[COMM_MOST_PENDING];
};

struct Handle {
    MPI_File file;
};

static void complete(MPI_Request *request) {
    for (int spins = 0, done = 0;;) {
        MPI_Test(request, &done, MPI_STATUS_IGNORE);
        if (done)
            return;
        if (spins < SPINS_BEFORE_YIELDING)
            spins++;
        else
            sched_yield();
    }
}

// The process is exiting, and rank 0 has seen all ranks finish their files.
static void end_mpi(int status, void *unused) {
    (void)unused;
    int ended, rank;
    MPI_Finalized(&ended);
    if (ended)
        return;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    if (status != 0 && rank == 0 && launcher_may_drop_status()) {
        launcher_end_output();
        MPI_Abort(MPI_COMM_WORLD, status);
    }
    MPI_Finalize();
}

static void start_mpi(void) {
    int started, thread_support;
    MPI_Initialized(&started);
    if (started)
        return;
#ifdef OPEN_MPI
    // We use no shared file pointers, and the module that keeps them in lock files overflows a
    // buffer on paths of about 250 bytes.
    setenv("OMPI_MCA_sharedfp", "^lockedfile", 0);
#endif
    MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &thread_support);
    on_exit(end_mpi, NULL);
}

Status comm_open(Comm **comm, Error *error) {
    start_mpi();
    Comm opened = {0};
    MPI_Request request;
    MPI_Comm_idup(MPI_COMM_WORLD, &opened.world, &request);
    complete(&request);
    MPI_Comm_rank(opened.world, &opened.rank);
    MPI_Comm_size(opened.world, &opened.size);
    opened.speaks = opened.rank == 0;

    *comm = memory_new(1, sizeof **comm, error);
    if (opened.size == 1)
        launcher_check_alone(LAUNCHER_REMEDY, &opened.speaks, error);
    comm_agree(&opened, error);
    if (*comm)
        **comm = opened;
    else
        MPI_Comm_free(&opened.world);
    return error->status;
}

void comm_close(Comm *comm) {
    if (!comm)
        return;
    int ended;
    MPI_Finalized(&ended);
    if (!ended)
        MPI_Comm_free(&comm->world);
    free(comm);
}

int comm_rank(const Comm *comm) {
    return comm->rank;
}

int comm_size(const Comm *comm) {
    return comm->size;
}

bool comm_speaks(const Comm *comm) {
    return comm->speaks;
}

bool comm_is_parallel(void) {
    return true;
}

void comm_describe_library(char *text, size_t size) {
    char version[MPI_MAX_LIBRARY_VERSION_STRING];
    int length;
    MPI_Get_library_version(version, &length);
    version[strcspn(version, ",\n")] = '\0';
    size_t kept = 0;
    for (const char *letter = version; *letter; letter++) {
        if (*letter != ' ' && *letter != '\t')
            version[kept++] = *letter;
        else if (kept > 0 && version[kept - 1] != ' ')
            version[kept++] = ' ';
    }
    snprintf(text, size, "%.*s", (int)kept, version);
}

static void reduce(Comm *comm, void *values, int count, MPI_Datatype type, MPI_Op operation) {
    MPI_Request request;
    MPI_Iallreduce(MPI_IN_PLACE, values, count, type, operation, comm->world, &request);
    complete(&request);
}

void comm_sum_integers(Comm *comm, int64_t *values, int count) {
    reduce(comm, values, count, MPI_INT64_T, MPI_SUM);
}

void comm_max_reals(Comm *comm, double *values, int count) {
    reduce(comm, values, count, MPI_DOUBLE, MPI_MAX);
}

static int next_block(size_t bytes_left) {
    return bytes_left < BLOCK_BYTES ? (int)bytes_left : BLOCK_BYTES;
}

void comm_broadcast(Comm *comm, void *data, size_t bytes, int root) {
    for (size_t done = 0; done < bytes; done += BLOCK_BYTES) {
        MPI_Request request;
        MPI_Ibcast((char *)data + done, next_block(bytes - done), MPI_BYTE, root, comm->world,
                   &request);
        complete(&request);
    }
}

Status comm_agree(Comm *comm, Error *error) {
    int first_failed = error->status ? comm->rank : comm->size;
    reduce(comm, &first_failed, 1, MPI_INT, MPI_MIN);
    if (first_failed < comm->size)
        comm_broadcast(comm, error, sizeof *error, first_failed);
    return error->status;
}

// A type of which one item is `bytes` long, for messages whose length does not fit a count.
static MPI_Datatype long_message_type(size_t bytes) {
    MPI_Datatype parts[2] = {MPI_DATATYPE_NULL, MPI_BYTE}, whole;
    MPI_Type_contiguous(BLOCK_BYTES, MPI_BYTE, &parts[0]);
    int counts[2] = {(int)(bytes / BLOCK_BYTES), (int)(bytes % BLOCK_BYTES)};
    MPI_Aint offsets[2] = {0, (MPI_Aint)(bytes - bytes % BLOCK_BYTES)};
    MPI_Type_create_struct(2, counts, offsets, parts, &whole);
    MPI_Type_commit(&whole);
    MPI_Type_free(&parts[0]);
    return whole;
}

static void post(Comm *comm, const Message *message, bool sending) {
    if (message->bytes == 0)
        return;
    assert(comm->pending_count < COMM_MOST_PENDING);
    MPI_Request *request = &comm->pending[comm->pending_count++];
    bool is_long = message->bytes > BLOCK_BYTES;
    MPI_Datatype type = is_long ? long_message_type(message->bytes) : MPI_BYTE;
    int count = is_long ? 1 : (int)message->bytes;
    if (sending)
        MPI_Isend(message->data, count, type, message->peer, message->tag, comm->world, request);
    else
        MPI_Irecv(message->data, count, type, message->peer, message->tag, comm->world, request);
    if (is_long)
        MPI_Type_free(&type);
}

void comm_receive(Comm *comm, const Message *message) {
    post(comm, message, false);
}

void comm_send(Comm *comm, const Message *message) {
    post(comm, message, true);
}

void comm_wait(Comm *comm) {
    for (int i = 0; i < comm->pending_count; i++)
        complete(&comm->pending[i]);
    comm->pending_count = 0;
}

// The errno value behind the result of an MPI-IO call, before which errno was cleared.
static int cause_of(int result) {
    if (result == MPI_SUCCESS)
        return 0;
    int cause = errno, kind;
    MPI_Error_class(result, &kind);
    switch (kind) {
    case MPI_ERR_NO_SPACE:
        return ENOSPC;
    case MPI_ERR_QUOTA:
        return EDQUOT;
    case MPI_ERR_NO_SUCH_FILE:
        return ENOENT;
    case MPI_ERR_ACCESS:
        return EACCES;
    default:
        return cause ? cause : EIO;
    }
}

// Each rank opens the file by itself: collective I/O spins, and can hang when one rank fails.
int handle_open(const char *path, Handle **handle) {
    char name[PATH_SIZE + sizeof "ufs:"];
#ifdef OPEN_MPI
    const char *driver = "";
#else
    // MPICH takes whatever precedes the first colon for the name of a file system driver.
    const char *driver = strchr(path, ':') ? "ufs:" : "";
#endif
    snprintf(name, sizeof name, "%s%s", driver, path);
    Handle *opened = malloc(sizeof *opened);
    if (!opened)
        return ENOMEM;
    errno = 0;
    int cause =
        cause_of(MPI_File_open(MPI_COMM_SELF, name, MPI_MODE_WRONLY, MPI_INFO_NULL, &opened->file));
    if (cause)
        free(opened);
    else
        *handle = opened;
    return cause;
}

int handle_write(Handle *handle, int64_t offset, const void *data, size_t bytes) {
    for (size_t done = 0; done < bytes;) {
        MPI_Status status;
        errno = 0;
        int cause = cause_of(MPI_File_write_at(handle->file, offset + (int64_t)done,
                                               (const char *)data + done, next_block(bytes - done),
                                               MPI_BYTE, &status));
        if (cause)
            return cause;
        int written;
        MPI_Get_count(&status, MPI_BYTE, &written);
        if (written <= 0)
            return errno ? errno : EIO;
        done += (size_t)written;
    }
    return 0;
}

int handle_close(Handle *handle, bool sync) {
    errno = 0;
    int syncing = sync ? cause_of(MPI_File_sync(handle->file)) : 0;
    errno = 0;
    int closing = cause_of(MPI_File_close(&handle->file));
    free(handle);
    return syncing ? syncing : closing;
}
