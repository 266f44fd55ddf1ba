// Storage that follows the fluid. Only some nodes have a place in the arrays, in the order of
// their indices: fluid nodes, the forward ends of their links, and the rim and the halo.
#ifndef MESOLAT_LBE_LATTICE_PACKING_H
#define MESOLAT_LBE_LATTICE_PACKING_H

#include "lbe/lattice/space.h"
#include "lbe/lattice/velocity_set.h"

// 64 indices: which of them have a place, and how many before them have.
typedef struct {
    uint64_t bits;
    int64_t before;
} PackedWord;

// A run of fluid nodes along x is these numbers. After its own place come those of the first
// node's forward neighbours, one for each pair of velocities; all carry on consecutively.
enum { RUN_X, RUN_COUNT, RUN_PLACE };

typedef struct {
    const Subdomain *domain;
    PackedWord *words;
    int64_t place_count;
    int64_t *row_places; // Of each row's node at x = -1, the halo's rows included.
    uint32_t *runs;
    int64_t *row_runs; // Where each row's runs start in `runs`.
    int run_size;
} Packing;

// Finds the places, and so `place_count`.
Status packing_create(Packing *packing, const Space *space, const VelocitySet *set, Error *error);
// The places must be fewer than 2^32.
Status packing_list_runs(Packing *packing, const Space *space, const VelocitySet *set,
                         Error *error);
void packing_free(Packing *packing);

// A node without a place gives that of the next.
static inline int64_t packing_place(const Packing *packing, int64_t index) {
    const PackedWord *word = &packing->words[index >> 6];
    return word->before + __builtin_popcountll(word->bits & ((UINT64_C(1) << (index & 63)) - 1));
}

// The same, more quickly, for nodes of the rim or the halo: the one `k` rows on from the local
// coordinates given has the place `places[k] + shift`.
typedef struct {
    const int64_t *places;
    int64_t shift;
} PackedSide;

static inline PackedSide packing_side(const Packing *packing, int64_t x, int64_t y, int64_t z) {
    const Subdomain *domain = packing->domain;
    int64_t row = y + 1 + (z + (domain->dimensions == 3)) * (domain->size[1] + 2);
    return x <= 0 ? (PackedSide){packing->row_places + row, x + 1}
                  : (PackedSide){packing->row_places + row + 1, x - domain->size[0] - 1};
}

#endif
