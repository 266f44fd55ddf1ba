#include "reseal.h"

#include "comm/checkpoint.h"

#include <stdlib.h>
#include <string.h>

static void reseal(uint8_t *data, size_t size) {
    CheckpointIndex index;
    memcpy(&index.head, data, sizeof index.head);
    size_t table_bytes = index.head.section_count * sizeof *index.sections;
    if (table_bytes > sizeof index.sections || table_bytes > size - sizeof index.head)
        return;
    size_t table = size - table_bytes, start = sizeof index.head;
    memcpy(index.sections, data + table, table_bytes);
    for (uint32_t k = 0; k < index.head.section_count; k++) {
        size_t bytes = (size_t)index.sections[k].bytes;
        if (bytes > table - start)
            break;
        index.sections[k].checksum = checkpoint_checksum(0, data + start, bytes);
        start += bytes;
    }
    index.head.file_bytes = (int64_t)size;
    index.head.checksum = checkpoint_index_checksum(&index);
    memcpy(data, &index.head, sizeof index.head);
    memcpy(data + table, index.sections, table_bytes);
}

void reseal_and_try(const uint8_t *data, size_t size, void (*attempt)(const uint8_t *, size_t)) {
    attempt(data, size);
    uint8_t *copy = size >= sizeof(CheckpointHead) ? malloc(size) : NULL;
    if (copy) {
        reseal(memcpy(copy, data, size), size);
        attempt(copy, size);
    }
    free(copy);
}
