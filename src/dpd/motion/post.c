#include "dpd/motion/post.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { DOWN, UP, PARCEL_SIZE = 8192 };

// Parcels of a known size need no message beforehand to say how much is coming.
struct DpdParcel {
    size_t count, left;
    DpdParticle items[PARCEL_SIZE];
};

Status dpd_post_create(DpdPost *post, const DpdCase *setup, const DpdBlock *block, Comm *comm,
                       Error *error) {
    *post = (DpdPost){.setup = setup, .block = block, .comm = comm};
    post->parcels = memory_new(4, sizeof(DpdParcel), error);
    return error->status;
}

void dpd_post_free(DpdPost *post) {
    for (int way = DOWN; way <= UP; way++) {
        free(post->out[way].items);
        free(post->in[way].items);
    }
    free(post->parcels);
    free(post->rim);
}

static void append(DpdParticles *list, const DpdParticle *items, size_t count, Error *error) {
    if (count == 0 || !dpd_particles_reserve(list, list->count + count, error))
        return;
    memcpy(list->items + list->count, items, count * sizeof *items);
    list->count += count;
}

// Takes a parcel off the end of the list. Returns whether more must follow.
static bool send_parcel(DpdPost *post, int axis, int way) {
    DpdParticles *list = &post->out[way];
    DpdParcel *parcel = &post->parcels[way];
    parcel->count = list->count < PARCEL_SIZE ? list->count : PARCEL_SIZE;
    parcel->left = list->count -= parcel->count;
    if (parcel->count)
        memcpy(parcel->items, list->items + list->count, parcel->count * sizeof(DpdParticle));
    size_t bytes = offsetof(DpdParcel, items) + parcel->count * sizeof(DpdParticle);
    int peer = dpd_block_neighbour(post->block, axis, 2 * way - 1);
    comm_send(post->comm, &(Message){peer, way, parcel, bytes});
    return parcel->left > 0;
}

// What is in `out` becomes the neighbours' `in`.
static void hop(DpdPost *post, int axis, Error *error) {
    bool is_split = post->block->processors[axis] > 1;
    bool sends[2] = {is_split, is_split}, receives[2] = {is_split, is_split};
    for (int way = DOWN; way <= UP; way++) {
        post->in[way].count = 0;
        if (!is_split)
            dpd_particles_swap(&post->in[way], &post->out[way]);
    }
    DpdParcel *arrivals = post->parcels + 2;
    while (sends[DOWN] || sends[UP] || receives[DOWN] || receives[UP]) {
        for (int way = DOWN; way <= UP; way++)
            if (receives[way])
                comm_receive(post->comm,
                             &(Message){dpd_block_neighbour(post->block, axis, 1 - 2 * way), way,
                                        &arrivals[way], sizeof(DpdParcel)});
        for (int way = DOWN; way <= UP; way++)
            sends[way] = sends[way] && send_parcel(post, axis, way);
        comm_wait(post->comm);
        for (int way = DOWN; way <= UP; way++) {
            if (receives[way])
                append(&post->in[way], arrivals[way].items, arrivals[way].count, error);
            receives[way] = receives[way] && arrivals[way].left > 0;
        }
    }
}

typedef int Addressing(const DpdPost *post, const DpdParticle *particle, int axis);

static int place_by_position(const DpdPost *post, const DpdParticle *particle, int axis) {
    return dpd_block_place_of(post->block, axis, particle->position[axis]);
}

// A share starts where the molecule does that an even split would cut.
static int place_by_id(const DpdPost *post, const DpdParticle *particle, int axis) {
    DpdMember member = dpd_case_member(post->setup, particle->id);
    int64_t end = particle->id + (member.kind ? member.kind->bead_count - member.bead : 1);
    int64_t rank = (end * comm_size(post->comm) - 1) / dpd_case_particle_count(post->setup);
    return dpd_block_place_of_rank(post->block, axis, (int)rank);
}

// Keeps those that have arrived, from `first` on, and readies the others for the shorter way round.
static void sort_out(DpdPost *post, DpdParticles *particles, size_t first, int axis,
                     Addressing *address, Error *error) {
    int count = post->block->processors[axis];
    size_t end = particles->count;
    particles->count = first;
    for (size_t k = first; k < end; k++) {
        const DpdParticle *particle = &particles->items[k];
        int ahead = (address(post, particle, axis) - post->block->place[axis] + count) % count;
        dpd_particles_add(ahead ? &post->out[2 * ahead <= count] : particles, particle, error);
    }
}

static void route(DpdPost *post, DpdParticles *particles, Addressing *address, Error *error) {
    for (int axis = 0; axis < post->block->dimensions; axis++) {
        size_t settled = 0;
        for (int hops = post->block->processors[axis] / 2; hops > 0; hops--) {
            sort_out(post, particles, settled, axis, address, error);
            settled = particles->count;
            hop(post, axis, error);
            for (int way = DOWN; way <= UP; way++)
                append(particles, post->in[way].items, post->in[way].count, error);
        }
    }
}

void dpd_post_by_place(DpdPost *post, DpdParticles *particles, Error *error) {
    route(post, particles, place_by_position, error);
}

void dpd_post_by_id(DpdPost *post, DpdParticles *particles, Error *error) {
    route(post, particles, place_by_id, error);
}

static void list_rim(DpdPost *post, const DpdParticles *particles, double depth, Error *error) {
    size_t *rim =
        memory_reserve(post->rim, particles->count, &post->rim_capacity, sizeof *rim, error);
    post->rim = rim ? rim : post->rim;
    const DpdBlock block = *post->block;
    size_t count = 0;
    for (size_t k = 0; rim && k < particles->count; k++) {
        const DpdParticle *particle = &particles->items[k];
        rim[count] = k;
        count += (particle->id >= 0) & !dpd_block_holds(&block, particle->position, -depth);
    }
    post->rim_count = count;
}

// One way along one axis.
typedef struct {
    int axis, way;
    int64_t first_bead;
    double limits[2]; // Beyond which a free particle is sent, and a bead.
    double shift;     // Across the box's side.
} Lane;

// Where an axis is not split, a bead's partner is near enough without a further image.
static double depth_for_beads(const DpdPost *post, int axis, DpdReach reach) {
    return post->block->processors[axis] > 1 ? fmax(reach.beads, reach.pairs) : reach.pairs;
}

static Lane lane_of(const DpdPost *post, int axis, int way, DpdReach reach) {
    const DpdBlock *block = post->block;
    double inward = way == UP ? -1 : 1;
    double side = way == UP ? block->high[axis] : block->low[axis];
    bool wraps = block->place[axis] == (way == UP ? block->processors[axis] - 1 : 0);
    return (Lane){axis,
                  way,
                  dpd_case_free_count(post->setup),
                  {side + inward * reach.pairs, side + inward * depth_for_beads(post, axis, reach)},
                  wraps ? inward * block->box[axis] : 0};
}

static inline void offer(DpdPost *post, const Lane *lane, const DpdParticle *particle,
                         Error *error) {
    double limit = lane->limits[particle->id >= lane->first_bead];
    if ((particle->position[lane->axis] >= limit) != (lane->way == UP))
        return;
    DpdParticle image = *particle;
    image.position[lane->axis] += lane->shift;
    dpd_particles_add(&post->out[lane->way], &image, error);
}

// The images from earlier axes, which begin at `first_image`, travel too, and fill the corners.
static void spread_along(DpdPost *post, DpdParticles *particles, size_t first_image, int axis,
                         DpdReach reach, Error *error) {
    const Lane lanes[2] = {lane_of(post, axis, DOWN, reach), lane_of(post, axis, UP, reach)};
    for (size_t k = 0; k < post->rim_count + particles->count - first_image; k++) {
        size_t index = k < post->rim_count ? post->rim[k] : first_image + k - post->rim_count;
        for (int way = DOWN; way <= UP; way++)
            offer(post, &lanes[way], &particles->items[index], error);
    }
    double width = post->block->box[axis] / post->block->processors[axis];
    double distance = depth_for_beads(post, axis, reach) + reach.strayed;
    for (int hops = (int)(distance / width * (1 + 1e-9)); hops >= 0; hops--) {
        hop(post, axis, error);
        for (int way = DOWN; way <= UP; way++) {
            append(particles, post->in[way].items, post->in[way].count, error);
            for (size_t k = 0; hops > 0 && k < post->in[way].count; k++)
                offer(post, &lanes[way], &post->in[way].items[k], error);
        }
    }
}

void dpd_post_images(DpdPost *post, DpdParticles *particles, DpdReach reach, Error *error) {
    size_t first_image = particles->count;
    list_rim(post, particles, fmax(reach.pairs, reach.beads), error);
    for (int axis = 0; axis < post->block->dimensions; axis++)
        spread_along(post, particles, first_image, axis, reach, error);
}
