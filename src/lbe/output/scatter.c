// The box's rows are cut into pieces of at most SAMPLE_NODES, numbered in file order. A batch of
// pieces is encoded into the buffer, array beside array, and then stored.
#include "lbe/output/scatter.h"

#include "base/memory.h"

#include <assert.h>
#include <stdlib.h>

typedef struct {
    int64_t first[3];
    int count;
    int64_t in_box, in_grid; // How many nodes precede it.
} Piece;

typedef struct {
    int64_t begin, end; // Piece numbers.
    int64_t in_box;     // Of the first piece.
    char *buffers[SCATTER_MOST_ARRAYS];
} Batch;

static int64_t least(int64_t a, int64_t b) {
    return a < b ? a : b;
}

void scatter_add(Scatter *scatter, ScatterArray array) {
    assert(scatter->array_count < SCATTER_MOST_ARRAYS);
    scatter->arrays[scatter->array_count++] = array;
}

static int64_t pieces_in_row(const Box *box) {
    return (box->high[0] - box->low[0] + SAMPLE_NODES - 1) / SAMPLE_NODES;
}

static Piece find_piece(const Scatter *scatter, int64_t number) {
    const Box *box = &scatter->box;
    int64_t width = box->high[0] - box->low[0], height = box->high[1] - box->low[1];
    int64_t row = number / pieces_in_row(box), along = number % pieces_in_row(box) * SAMPLE_NODES;
    int64_t x = box->low[0] + along, y = box->low[1] + row % height, z = box->low[2] + row / height;
    return (Piece){.first = {x, y, z},
                   .count = (int)least(width - along, SAMPLE_NODES),
                   .in_box = row * width + along,
                   .in_grid = (z * scatter->grid[1] + y) * scatter->grid[0] + x};
}

static char *buffer_at(const Scatter *scatter, const Batch *batch, int array, const Piece *piece) {
    size_t nodes_before = (size_t)(piece->in_box - batch->in_box);
    return batch->buffers[array] + nodes_before * scatter->arrays[array].node_bytes;
}

static void encode_batch(const Scatter *scatter, const Batch *batch) {
#pragma omp parallel for schedule(static) num_threads(scatter->threads > 1 ? scatter->threads : 1)
    for (int64_t number = batch->begin; number < batch->end; number++) {
        Piece piece = find_piece(scatter, number);
        char *out[SCATTER_MOST_ARRAYS];
        for (int array = 0; array < scatter->array_count; array++)
            out[array] = buffer_at(scatter, batch, array, &piece);
        scatter->encode(scatter->context, piece.first, piece.count, out);
    }
}

static void store_run(const Scatter *scatter, const Batch *batch, const Piece *run) {
    for (int i = 0; i < scatter->array_count; i++) {
        const ScatterArray *array = &scatter->arrays[i];
        array->store(array->target, array->start + run->in_grid * (int64_t)array->node_bytes,
                     buffer_at(scatter, batch, i, run), (size_t)run->count * array->node_bytes);
    }
}

static void store_batch(const Scatter *scatter, const Batch *batch) {
    Piece run = find_piece(scatter, batch->begin);
    for (int64_t number = batch->begin + 1; number < batch->end; number++) {
        Piece piece = find_piece(scatter, number);
        if (piece.in_grid == run.in_grid + run.count) {
            run.count += piece.count;
        } else {
            store_run(scatter, batch, &run);
            run = piece;
        }
    }
    store_run(scatter, batch, &run);
}

Status scatter_write(const Scatter *scatter, Error *error) {
    const Box *box = &scatter->box;
    size_t piece_nodes = (size_t)least(box_extent(box, 0), SAMPLE_NODES), piece_bytes = 0;
    for (int array = 0; array < scatter->array_count; array++)
        piece_bytes += piece_nodes * scatter->arrays[array].node_bytes;
    if (piece_bytes == 0 || box_volume(box) == 0)
        return STATUS_OK;

    int64_t pieces = pieces_in_row(box) * box_extent(box, 1) * box_extent(box, 2);
    int64_t fitting = (int64_t)(SCATTER_BUFFER_BYTES / piece_bytes);
    int64_t batch_pieces = least(pieces, fitting > 0 ? fitting : 1);
    char *buffer = memory_new((size_t)batch_pieces, piece_bytes, error);
    if (!buffer)
        return error->status;

    Batch batch = {0};
    char *unused = buffer;
    for (int array = 0; array < scatter->array_count; array++) {
        batch.buffers[array] = unused;
        unused += (size_t)batch_pieces * piece_nodes * scatter->arrays[array].node_bytes;
    }
    for (; batch.begin < pieces; batch.begin = batch.end) {
        batch.end = least(batch.begin + batch_pieces, pieces);
        batch.in_box = find_piece(scatter, batch.begin).in_box;
        encode_batch(scatter, &batch);
        store_batch(scatter, &batch);
    }
    free(buffer);
    return STATUS_OK;
}
