#include "lbe/lattice/halo.h"

#include "base/memory.h"
#include "lbe/case/codes.h"

#include <stdlib.h>
#include <string.h>

enum { LEFTWARD = HALO_DIRECTIONS / 2 - 1, RIGHTWARD = HALO_DIRECTIONS / 2 + 1 };

// False for the numbers that name no neighbour.
static bool decode_direction(const Subdomain *domain, int number, int direction[3]) {
    direction[0] = number % 3 - 1;
    direction[1] = number / 3 % 3 - 1;
    direction[2] = number / 9 - 1;
    return number != HALO_DIRECTIONS / 2 && (domain->dimensions == 3 || direction[2] == 0);
}

// The layer of nodes on the side `sign * direction`: the rim at depth 0, the halo at depth 1.
static Box side_box(const Subdomain *domain, const int direction[3], int sign, int depth) {
    Box box;
    for (int axis = 0; axis < 3; axis++) {
        int side = sign * direction[axis];
        box.low[axis] = side < 0 ? -depth : side > 0 ? domain->size[axis] - 1 + depth : 0;
        box.high[axis] = side ? box.low[axis] + 1 : domain->size[axis];
    }
    return box;
}

static void add_piece(HaloParcel *parcel, int array, Box box, const int step[3]) {
    parcel->pieces[parcel->piece_count++] = (HaloPiece){array, box, {step[0], step[1], step[2]}};
}

static void address_parcel(const Halo *halo, HaloParcel *parcel, const int toward[3],
                           Error *error) {
    parcel->peer = subdomain_neighbour(halo->domain, toward);
    if (parcel->peer == halo->domain->rank || error->status != STATUS_OK)
        return;
    for (int p = 0; p < parcel->piece_count; p++)
        parcel->bytes += (size_t)box_volume(&parcel->pieces[p].box);
    parcel->bytes *= halo->value_size * (size_t)halo->field_count;
    parcel->buffer = memory_new(parcel->bytes, 1, error);
}

static void address_parcels(Halo *halo, int number, const int d[3], Error *error) {
    address_parcel(halo, &halo->out[number], d, error);
    address_parcel(halo, &halo->in[number], (int[3]){-d[0], -d[1], -d[2]}, error);
}

Status halo_plan_nodes(Halo *halo, const Subdomain *domain, size_t value_size, int field_count,
                       Error *error) {
    *halo = (Halo){.domain = domain, .value_size = value_size, .field_count = field_count};
    for (int number = 0; number < HALO_DIRECTIONS; number++) {
        int direction[3];
        if (!decode_direction(domain, number, direction))
            continue;
        add_piece(&halo->out[number], 0, side_box(domain, direction, 1, 0), (int[3]){0});
        add_piece(&halo->in[number], 0, side_box(domain, direction, -1, 1), (int[3]){0});
        address_parcels(halo, number, direction, error);
    }
    return error->status;
}

static bool crosses(const int e[3], const int direction[3]) {
    for (int axis = 0; axis < 3; axis++)
        if (direction[axis] && e[axis] != direction[axis])
            return false;
    return true;
}

// Both ranks see the same links here, so they agree on what a message holds.
static bool has_fluid_link(const Subdomain *domain, const int16_t *phi, const Box *targets,
                           const int e[3]) {
    int64_t back = subdomain_offset(domain, e);
    for (int64_t z = targets->low[2]; z < targets->high[2]; z++)
        for (int64_t y = targets->low[1]; y < targets->high[1]; y++)
            for (int64_t x = targets->low[0]; x < targets->high[0]; x++) {
                int64_t index = subdomain_index(domain, x, y, z);
                if (!code_is_solid(phi[index]) || !code_is_solid(phi[index - back]))
                    return true;
            }
    return false;
}

// Narrows a side to the nodes whose source lies straight across it; the rest come from diagonal
// neighbours.
static Box reached_by(Box box, const int e[3], const int direction[3]) {
    for (int axis = 0; axis < 3; axis++) {
        box.low[axis] += !direction[axis] && e[axis] > 0;
        box.high[axis] -= !direction[axis] && e[axis] < 0;
    }
    return box;
}

Status halo_plan_populations(Halo *halo, const Subdomain *domain, const VelocitySet *set,
                             const int16_t *phi, size_t value_size, int field_count, Error *error) {
    *halo = (Halo){.domain = domain, .value_size = value_size, .field_count = field_count};
    for (int number = 0; number < HALO_DIRECTIONS; number++) {
        int direction[3];
        if (!decode_direction(domain, number, direction))
            continue;
        for (int i = 1; i < set->count; i++) {
            if (!crosses(set->e[i], direction))
                continue;
            Box from = reached_by(side_box(domain, direction, 1, 1), set->e[i], direction);
            Box to = reached_by(side_box(domain, direction, -1, 0), set->e[i], direction);
            if (has_fluid_link(domain, phi, &from, set->e[i]))
                add_piece(&halo->out[number], i, from, set->e[i]);
            if (has_fluid_link(domain, phi, &to, set->e[i]))
                add_piece(&halo->in[number], i, to, set->e[i]);
        }
        address_parcels(halo, number, direction, error);
    }
    return error->status;
}

void halo_free(Halo *halo) {
    for (int number = 0; number < HALO_DIRECTIONS; number++) {
        free(halo->out[number].buffer);
        free(halo->in[number].buffer);
    }
    *halo = (Halo){0};
}

// A piece's rows in one plane of the first field. They are evenly spaced unless they have places.
typedef struct {
    char *start;
    int64_t step; // In bytes, from row to row or from place to place.
    const int64_t *places;
} Rows;

static inline Rows rows_from(const HaloTraffic *traffic, const HaloPiece *piece, int64_t y,
                             int64_t z) {
    const Subdomain *domain = traffic->halo->domain;
    const Slots *slots = traffic->slots;
    int64_t size = (int64_t)traffic->halo->value_size;
    int64_t x = piece->box.low[0];
    char *array = (char *)traffic->values + (slots ? slots->array[piece->array] * size : 0);
    int64_t reach = slots ? slots->reach[piece->array] : 0;
    if (!slots || !slots->packing)
        return (Rows){array + (subdomain_index(domain, x, y, z) + reach) * size,
                      domain->stride[1] * size, NULL};
    int back = reach != 0;
    const int *e = piece->step;
    PackedSide side =
        packing_side(slots->packing, x - back * e[0], y - back * e[1], z - back * e[2]);
    return (Rows){array + side.shift * size, size, side.places};
}

static inline Rows in_field(const HaloTraffic *traffic, Rows rows, int field) {
    rows.start += field * traffic->field_size * (int64_t)traffic->halo->value_size;
    return rows;
}

// Sides across x are single values, for each of which a call to memcpy would dominate.
static inline void copy_rows(Rows to, Rows from, int64_t count, size_t bytes) {
    for (int64_t y = 0; y < count; y++) {
        char *target = to.start + (to.places ? to.places[y] : y) * to.step;
        const char *source = from.start + (from.places ? from.places[y] : y) * from.step;
        if (bytes == sizeof(double))
            memcpy(target, source, sizeof(double));
        else if (bytes == sizeof(float))
            memcpy(target, source, sizeof(float));
        else
            memcpy(target, source, bytes);
    }
}

static void move_parcel(const HaloTraffic *traffic, const HaloParcel *parcel, bool pack) {
    const Halo *halo = traffic->halo;
    char *cursor = parcel->buffer;
    for (const HaloPiece *piece = parcel->pieces; piece < parcel->pieces + parcel->piece_count;
         piece++) {
        const Box *box = &piece->box;
        int64_t bytes = box_extent(box, 0) * (int64_t)halo->value_size;
        int64_t count = box_extent(box, 1);
        for (int64_t z = box->low[2]; z < box->high[2] && count > 0; z++)
            for (int field = 0; field < halo->field_count; field++, cursor += count * bytes) {
                Rows stored = in_field(traffic, rows_from(traffic, piece, box->low[1], z), field);
                Rows packed = {cursor, bytes, NULL};
                copy_rows(pack ? packed : stored, pack ? stored : packed, count, (size_t)bytes);
            }
    }
}

// Copies the rows from `first` up to `end` in plane `z` of one piece to those of its counterpart.
static void wrap_plane(const HaloTraffic *traffic, const HaloPiece *out, const HaloPiece *in,
                       int64_t z, int64_t first, int64_t end) {
    if (first >= end)
        return;
    size_t bytes = (size_t)box_extent(&out->box, 0) * traffic->halo->value_size;
    Rows from = rows_from(traffic, out, first, z);
    Rows to = rows_from(traffic, in, first + in->box.low[1] - out->box.low[1],
                        z + in->box.low[2] - out->box.low[2]);
    for (int field = 0; field < traffic->halo->field_count; field++)
        copy_rows(in_field(traffic, to, field), in_field(traffic, from, field), end - first, bytes);
}

static void wrap_piece(const HaloTraffic *traffic, const HaloPiece *out, const HaloPiece *in) {
    for (int64_t z = out->box.low[2]; z < out->box.high[2]; z++)
        wrap_plane(traffic, out, in, z, out->box.low[1], out->box.high[1]);
}

// Copies what `rows` rows from (y, z) on have sent to a piece at their ends.
static void wrap_ends(const HaloTraffic *traffic, const HaloPiece *out, const HaloPiece *in,
                      int64_t y, int64_t z, int64_t rows) {
    const Box *box = &out->box;
    y += out->step[1];
    z += out->step[2];
    if (z >= box->low[2] && z < box->high[2])
        wrap_plane(traffic, out, in, z, y > box->low[1] ? y : box->low[1],
                   y + rows < box->high[1] ? y + rows : box->high[1]);
}

void halo_wrap_rows(const HaloTraffic *traffic, Tile tile) {
    const Halo *halo = traffic->halo;
    int64_t y = tile.first_row % halo->domain->size[1];
    int64_t z = tile.first_row / halo->domain->size[1];
    for (int number = LEFTWARD; number <= RIGHTWARD; number += RIGHTWARD - LEFTWARD)
        for (int p = 0; p < halo->out[number].piece_count; p++)
            wrap_ends(traffic, &halo->out[number].pieces[p], &halo->in[number].pieces[p], y, z,
                      tile.end_row - tile.first_row);
}

void halo_send(const HaloTraffic *traffic, Comm *comm, bool rows_wrapped) {
    const Halo *halo = traffic->halo;
    for (int number = 0; number < HALO_DIRECTIONS; number++) {
        const HaloParcel *in = &halo->in[number];
        if (in->bytes)
            comm_receive(comm, &(Message){in->peer, number, in->buffer, in->bytes});
    }
    for (int number = 0; number < HALO_DIRECTIONS; number++) {
        const HaloParcel *out = &halo->out[number];
        if (!out->bytes)
            continue;
        move_parcel(traffic, out, true);
        comm_send(comm, &(Message){out->peer, number, out->buffer, out->bytes});
    }
    for (int number = 0; number < HALO_DIRECTIONS; number++) {
        const HaloParcel *out = &halo->out[number];
        bool done = rows_wrapped && (number == LEFTWARD || number == RIGHTWARD);
        for (int p = 0; p < out->piece_count && out->peer == halo->domain->rank && !done; p++)
            wrap_piece(traffic, &out->pieces[p], &halo->in[number].pieces[p]);
    }
}

void halo_receive(const HaloTraffic *traffic, Comm *comm) {
    comm_wait(comm);
    for (int number = 0; number < HALO_DIRECTIONS; number++)
        if (traffic->halo->in[number].bytes)
            move_parcel(traffic, &traffic->halo->in[number], false);
}

void halo_exchange(const HaloTraffic *traffic, Comm *comm) {
    halo_send(traffic, comm, false);
    halo_receive(traffic, comm);
}
