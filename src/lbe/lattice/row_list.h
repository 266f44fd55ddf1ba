// Items filed by row of nodes, so that a tile finds its own at once and a change stays local.
#ifndef MESOLAT_LBE_LATTICE_ROW_LIST_H
#define MESOLAT_LBE_LATTICE_ROW_LIST_H

#include "base/error.h"
#include "lbe/lattice/subdomain.h"

typedef struct {
    void *items;
    size_t count, capacity;
} RowItems;

typedef struct {
    RowItems *rows;
    int64_t row_count;
    size_t item_size, total;
} RowList;

Status row_list_create(RowList *list, const Subdomain *domain, size_t item_size, Error *error);
Status row_list_add(RowList *list, int64_t row, const void *item, Error *error);
void row_list_free(RowList *list);

#endif
