// Linked into a copy of plbe with the linker's --wrap, this counts what each rank sends, and prints
// "sent MESSAGES BYTES COLLECTIVES" as the rank ends.
#include "comm/comm.h"

#include <stdio.h>

// The linker gives a wrapper no context, so the counts can live nowhere else.
static long long messages, bytes, collectives; // NOLINT(*-non-const-global-variables)

#define WRAP(name)                                                                                 \
    __typeof__(name) real_##name __asm__("__real_" #name);                                         \
    __typeof__(name) counted_##name __asm__("__wrap_" #name)

WRAP(comm_send);
WRAP(comm_sum_integers);
WRAP(comm_max_reals);
WRAP(comm_broadcast);
WRAP(comm_agree);
WRAP(comm_close);

void counted_comm_send(Comm *comm, const Message *message) {
    messages += message->bytes > 0;
    bytes += (long long)message->bytes;
    real_comm_send(comm, message);
}

void counted_comm_sum_integers(Comm *comm, int64_t *values, int count) {
    collectives++;
    real_comm_sum_integers(comm, values, count);
}

void counted_comm_max_reals(Comm *comm, double *values, int count) {
    collectives++;
    real_comm_max_reals(comm, values, count);
}

void counted_comm_broadcast(Comm *comm, void *data, size_t size, int root) {
    collectives++;
    real_comm_broadcast(comm, data, size, root);
}

Status counted_comm_agree(Comm *comm, Error *error) {
    collectives++;
    return real_comm_agree(comm, error);
}

void counted_comm_close(Comm *comm) {
    printf("sent %lld %lld %lld\n", messages, bytes, collectives);
    fflush(stdout);
    real_comm_close(comm);
}
