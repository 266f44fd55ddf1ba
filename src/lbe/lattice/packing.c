#include "lbe/lattice/packing.h"

#include "base/memory.h"

#include <stdlib.h>

static void keep(Packing *packing, int64_t first, int64_t end) {
    for (int64_t index = first; index < end; index++)
        packing->words[index >> 6].bits |= UINT64_C(1) << (index & 63);
}

// The length of the next run of fluid from `*x` on, which moves to its start; 0 if there is none.
static int64_t next_run(const Space *space, int64_t start, int64_t *x) {
    int64_t width = space->domain->size[0];
    while (*x < width && code_is_solid(space->phi[start + *x]))
        ++*x;
    int64_t end = *x;
    while (end < width && !code_is_solid(space->phi[start + end]))
        end++;
    return end - *x;
}

static void keep_fluid(Packing *packing, const Space *space, const VelocitySet *set, int64_t row) {
    int64_t start = subdomain_row_start(space->domain, row);
    int64_t runs = 0;
    for (int64_t x = 0, count; (count = next_run(space, start, &x)) > 0; x += count, runs++) {
        keep(packing, start + x, start + x + count);
        for (int i = 1; i < set->count; i += 2) {
            int64_t first = start + x + subdomain_offset(space->domain, set->e[i]);
            keep(packing, first, first + count);
        }
    }
    packing->row_runs[row + 1] = packing->row_runs[row] + runs * packing->run_size;
}

static int64_t rows_with_halo(const Subdomain *domain) {
    return (domain->size[1] + 2) * (domain->size[2] + (domain->dimensions == 3 ? 2 : 0));
}

// The index of the node at x = -1 in a row, counting the halo's rows, and whether it is a row of
// the rim or the halo.
static bool find_row(const Subdomain *domain, int64_t row, int64_t *first) {
    int64_t y = row % (domain->size[1] + 2) - 1;
    int64_t z = row / (domain->size[1] + 2) - (domain->dimensions == 3);
    *first = subdomain_index(domain, -1, y, z);
    return y <= 0 || y >= domain->size[1] - 1 ||
           (domain->dimensions == 3 && (z <= 0 || z >= domain->size[2] - 1));
}

static void keep_sides(Packing *packing) {
    int64_t length = packing->domain->size[0] + 2;
    for (int64_t row = 0, first; row < rows_with_halo(packing->domain); row++) {
        bool whole = find_row(packing->domain, row, &first);
        keep(packing, first, first + (whole ? length : 2));
        keep(packing, first + length - 2, first + length);
    }
}

Status packing_create(Packing *packing, const Space *space, const VelocitySet *set, Error *error) {
    const Subdomain *domain = space->domain;
    int64_t word_count = domain->index_count / 64 + 1;
    *packing = (Packing){
        .domain = domain,
        .words = memory_new((size_t)word_count, sizeof(PackedWord), error),
        .row_places = memory_new((size_t)rows_with_halo(domain) + 1, sizeof(int64_t), error),
        .row_runs = memory_new((size_t)subdomain_row_count(domain) + 1, sizeof(int64_t), error),
        .run_size = RUN_PLACE + 1 + set->count / 2};
    if (!packing->words || !packing->row_places || !packing->row_runs)
        return error->status;
    for (int64_t row = 0; row < subdomain_row_count(domain); row++)
        keep_fluid(packing, space, set, row);
    keep_sides(packing);
    for (PackedWord *word = packing->words; word < packing->words + word_count; word++) {
        word->before = packing->place_count;
        packing->place_count += __builtin_popcountll(word->bits);
    }
    for (int64_t row = 0, first; row <= rows_with_halo(domain); row++) {
        find_row(domain, row, &first);
        packing->row_places[row] = packing_place(packing, first);
    }
    return error->status;
}

Status packing_list_runs(Packing *packing, const Space *space, const VelocitySet *set,
                         Error *error) {
    const Subdomain *domain = space->domain;
    int64_t rows = subdomain_row_count(domain);
    uint32_t *run = packing->runs =
        memory_new((size_t)packing->row_runs[rows] + 1, sizeof *run, error);
    for (int64_t row = 0; run && row < rows; row++) {
        int64_t start = subdomain_row_start(domain, row);
        for (int64_t x = 0, count; (count = next_run(space, start, &x)) > 0; x += count) {
            run[RUN_X] = (uint32_t)x;
            run[RUN_COUNT] = (uint32_t)count;
            run[RUN_PLACE] = (uint32_t)packing_place(packing, start + x);
            for (int i = 1; i < set->count; i += 2)
                run[RUN_PLACE + 1 + i / 2] = (uint32_t)packing_place(
                    packing, start + x + subdomain_offset(domain, set->e[i]));
            run += packing->run_size;
        }
    }
    return error->status;
}

void packing_free(Packing *packing) {
    free(packing->words);
    free(packing->row_places);
    free(packing->runs);
    free(packing->row_runs);
    *packing = (Packing){0};
}
