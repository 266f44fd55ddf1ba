#include "lbe/lattice/row_list.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

Status row_list_create(RowList *list, const Subdomain *domain, size_t item_size, Error *error) {
    *list = (RowList){.row_count = subdomain_row_count(domain), .item_size = item_size};
    list->rows = memory_new((size_t)list->row_count, sizeof *list->rows, error);
    return error->status;
}

Status row_list_add(RowList *list, int64_t row, const void *item, Error *error) {
    RowItems *held = &list->rows[row];
    char *items = memory_grow(held->items, held->count, &held->capacity, list->item_size, error);
    if (!items)
        return error->status;
    held->items = items;
    memcpy(items + held->count++ * list->item_size, item, list->item_size);
    list->total++;
    return STATUS_OK;
}

void row_list_free(RowList *list) {
    for (int64_t row = 0; list->rows && row < list->row_count; row++)
        free(list->rows[row].items);
    free(list->rows);
    *list = (RowList){0};
}
