#include "lbe/output/plot3d_index.h"

#include "base/file.h"
#include "base/memory.h"

#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { HEAD_SIZE = 512 + MOST_NAMED_FIELDS * (FIELD_NAME_SIZE + 4), ENTRY_SIZE = 192 };
enum { BLOCK_BYTES = 4096 };

static const char TAIL[] = "\n  ]\n}\n";

// The sizes above leave room for the longest head, and for the longest entry with the tail.
typedef struct {
    char *letters;
    size_t size, length;
} Text;

PRINTF_LIKE(2) static void put(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text->length += (size_t)vsnprintf(text->letters + text->length, text->size - text->length,
                                      format, arguments);
    va_end(arguments);
}

static void put_head(Text *text, const Plot3dIndex *index) {
    bool binary = index->encoding == ENCODING_BINARY;
    put(text,
        "{\n"
        "  \"auto-detect-format\": false,\n"
        "  \"format\": \"%s\",\n"
        "  \"language\": \"%s\",\n"
        "  \"byte-order\": \"little\",\n"
        "  \"precision\": 32,\n"
        "  \"multi-grid\": false,\n"
        "  \"blanking\": false,\n"
        "  \"2D\": false,\n"
        "  \"function-names\": [",
        binary ? "binary" : "ascii", binary ? "fortran" : "C");
    for (int i = 0; i < index->function_count; i++)
        put(text, "%s\"%s\"", i > 0 ? ", " : "", index->functions[i].name);
    put(text, "],\n  \"filenames\": [");
}

static void put_entry(Text *text, const Plot3dIndex *index, long long frame) {
    put(text, "%s\n    {\"time\": %lld", frame > 0 ? "," : "", (long long)index->steps[frame]);
    put(text, ", \"xyz\": \"" PLOT3D_GRID_NAME "\", \"q\": \"" PLOT3D_SOLUTION_NAME "\"", frame);
    if (index->function_count > 0)
        put(text, ", \"function\": \"" PLOT3D_FUNCTIONS_NAME "\"", frame);
    put(text, "}");
}

static void put_ending(Text *text, const Plot3dIndex *index, int64_t last_frame) {
    put_entry(text, index, last_frame);
    put(text, "%s", TAIL);
}

static Status rewrite(const Plot3dIndex *index, const char *path, Error *error) {
    size_t size = HEAD_SIZE + (size_t)index->frame_count * ENTRY_SIZE;
    Text text = {memory_new(size, 1, error), size, 0};
    if (!text.letters)
        return error->status;
    put_head(&text, index);
    for (int64_t frame = 0; frame + 1 < index->frame_count; frame++)
        put_entry(&text, index, frame);
    put_ending(&text, index, index->frame_count - 1);
    file_save(path, text.letters, text.length, false, error);
    free(text.letters);
    return error->status;
}

static bool file_holds(int descriptor, int64_t offset, const Text *text) {
    char found[HEAD_SIZE];
    return offset >= 0 && pread(descriptor, found, text->length, offset) == (ssize_t)text->length &&
           memcmp(found, text->letters, text->length) == 0;
}

// Rewriting for each frame would take time that grows with the square of their number. The new
// entry goes over the old tail instead, but only within one disk block, where neither a full disk
// nor a kill can cut a write short.
static bool extend_open_file(const Plot3dIndex *index, int descriptor) {
    char head_letters[HEAD_SIZE], old_letters[ENTRY_SIZE], new_letters[ENTRY_SIZE];
    Text head = {head_letters, HEAD_SIZE, 0};
    Text old_ending = {old_letters, ENTRY_SIZE, 0}, new_ending = {new_letters, ENTRY_SIZE, 0};
    put_head(&head, index);
    put_ending(&old_ending, index, index->frame_count - 2);
    put_ending(&new_ending, index, index->frame_count - 1);

    int64_t size = lseek(descriptor, 0, SEEK_END), start = size - (int64_t)strlen(TAIL);
    return file_holds(descriptor, 0, &head) &&
           file_holds(descriptor, size - (int64_t)old_ending.length, &old_ending) &&
           start % BLOCK_BYTES + (int64_t)new_ending.length <= BLOCK_BYTES &&
           file_write_at(descriptor, start, new_ending.letters, new_ending.length) == 0;
}

static bool extend(const Plot3dIndex *index, const char *path) {
    int descriptor = open(path, O_RDWR | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    bool extended = extend_open_file(index, descriptor);
    return close(descriptor) == 0 && extended;
}

Status plot3d_index_write(const Plot3dIndex *index, const char *folder, Error *error) {
    char path[PATH_SIZE];
    if (file_join(path, folder, "lbout.p3d", error))
        return error->status;
    if (index->frame_count > 1 && extend(index, path))
        return STATUS_OK;
    return rewrite(index, path, error);
}
