#include "lbe/boundary/walls.h"

static void list_node(Walls *walls, const Space *space, int64_t row, int64_t index, Error *error) {
    WallNode half_way = {index, 0};
    WallNode full_way = {index, 0};
    WallNode named = {index, 0};
    for (int i = 1; i < walls->lattice->set->count; i++) {
        int64_t next = index + walls->lattice->neighbour[i];
        if (!code_is_solid(space->phi[next]))
            continue;
        const Surface *surface = space_surface(space, next);
        if (!surface || !surface->is_styled)
            (space->phi[next] == CODE_FULL_WAY ? &full_way : &half_way)->links |= 1U << i;
        if (surface && surface->body >= 0)
            named.links |= 1U << i;
    }
    if (half_way.links)
        row_list_add(&walls->half_way, row, &half_way, error);
    if (full_way.links)
        row_list_add(&walls->full_way, row, &full_way, error);
    if (named.links)
        row_list_add(&walls->named, row, &named, error);
}

Status walls_create(Walls *walls, const Lattice *lattice, const Space *space, Error *error) {
    const Subdomain *domain = space->domain;
    *walls = (Walls){.lattice = lattice};
    row_list_create(&walls->half_way, domain, sizeof(WallNode), error);
    row_list_create(&walls->full_way, domain, sizeof(WallNode), error);
    row_list_create(&walls->named, domain, sizeof(WallNode), error);
    for (int64_t row = 0; row < subdomain_row_count(domain); row++) {
        int64_t start = subdomain_row_start(domain, row);
        for (int64_t x = 0; x < domain->size[0] && error->status == STATUS_OK; x++)
            if (!code_is_solid(space->phi[start + x]))
                list_node(walls, space, row, start + x, error);
    }
    return error->status;
}

void walls_free(Walls *walls) {
    row_list_free(&walls->half_way);
    row_list_free(&walls->full_way);
    row_list_free(&walls->named);
}

// Copies from the solid's slot of each link to the fluid's.
static void bounce_list(const Lattice *lattice, const RowList *list, const Slots *slots,
                        Tile tile) {
    for (int64_t row = tile.first_row; row < tile.end_row && list->total; row++) {
        const WallNode *nodes = list->rows[row].items;
        for (int field = 0; field < lattice->field_count; field++) {
            for (size_t n = 0; n < list->rows[row].count; n++) {
                for (uint32_t links = nodes[n].links; links;) {
                    int i = walls_next_link(&links);
                    int64_t solid = nodes[n].index + lattice->neighbour[i];
                    slots_put(slots, field, velocity_opposite(i), nodes[n].index,
                              slots_get(slots, field, i, solid));
                }
            }
        }
    }
}

void walls_bounce(const Walls *walls, const Slots *arrivals, Tile tile) {
    bounce_list(walls->lattice, &walls->half_way, arrivals, tile);
}

void walls_prime(const Walls *walls, const Slots *arrivals, Tile tile) {
    bounce_list(walls->lattice, &walls->full_way, arrivals, tile);
}

void walls_add_in_flight(const Walls *walls, ExactSum *totals) {
    const Lattice *lattice = walls->lattice;
    for (int64_t row = 0; row < walls->full_way.row_count; row++) {
        const WallNode *nodes = walls->full_way.rows[row].items;
        for (size_t n = 0; n < walls->full_way.rows[row].count; n++) {
            for (uint32_t links = nodes[n].links; links;) {
                int i = walls_next_link(&links);
                int64_t solid = nodes[n].index + lattice->neighbour[i];
                for (int field = 0; field < lattice->field_count; field++)
                    exact_sum_add(&totals[field],
                                  slots_get(lattice_arrivals(lattice), field, i, solid));
            }
        }
    }
}
