#include "lbe/output/record.h"

static int64_t offset_of(const Record *record, int64_t position) {
    int64_t markers_before = record->limit ? 2 * (position / record->limit) + 1 : 0;
    return record->offset + position + markers_before * ENCODE_WORD_BYTES;
}

// Where the sub-record that holds `position` ends, or `end` if that comes first.
static int64_t stretch_end(const Record *record, int64_t position, int64_t end) {
    int64_t boundary = record->limit ? (position / record->limit + 1) * record->limit : end;
    return boundary < end ? boundary : end;
}

int64_t record_end(const Record *record) {
    return offset_of(record, record->length - 1) + 1 + (record->limit ? ENCODE_WORD_BYTES : 0);
}

static void write_marker(const Record *record, int64_t offset, int64_t value) {
    char marker[ENCODE_WORD_BYTES];
    encode_word(NUMBERS_LITTLE_ENDIAN, (uint32_t)value, marker);
    comm_file_write(record->file, offset, marker, sizeof marker);
}

void record_write_markers(const Record *record) {
    for (int64_t begin = 0; record->limit && begin < record->length; begin += record->limit) {
        int64_t end = stretch_end(record, begin, record->length);
        int64_t length = end - begin, offset = offset_of(record, begin);
        write_marker(record, offset - ENCODE_WORD_BYTES, end < record->length ? -length : length);
        write_marker(record, offset + length, begin > 0 ? -length : length);
    }
}

void record_store(void *record, int64_t position, const void *data, size_t bytes) {
    const Record *self = record;
    for (int64_t begin = position, end = position + (int64_t)bytes; begin < end;) {
        int64_t next = stretch_end(self, begin, end);
        comm_file_write(self->file, offset_of(self, begin), (const char *)data + (begin - position),
                        (size_t)(next - begin));
        begin = next;
    }
}
