#include "lbe/collision/collision.h"

void collision_create(Collision *collision, const Model *model, const Space *space,
                      const InstructionSet *instructions) {
    *collision =
        (Collision){model, space, &instructions->kernels[velocity_set_number(model->set->count)]};
}

static FluidVariant cheapest_variant(const FluidModel *fluid) {
    if (fluid->has_own_rates || fluid->eddy_factor > 0)
        return FLUID_STRESSED;
    for (int axis = 0; axis < 3; axis++)
        if (fluid->body_force[axis] != 0 || fluid->acceleration[axis] != 0)
            return FLUID_FORCED;
    return FLUID_FREE;
}

// The halo between the rows has no fluid bits, so a tile is one span.
static Span span_of(const Collision *collision, const Slots *slots, Tile tile) {
    const Subdomain *domain = collision->space->domain;
    int64_t first = subdomain_row_start(domain, tile.first_row);
    int64_t end = subdomain_row_start(domain, tile.end_row - 1) + domain->size[0];
    return (Span){collision->model, collision->space, slots, first, end - first};
}

void collision_apply(const Collision *collision, const Slots *arrivals, Tile tile) {
    if (tile.first_row == tile.end_row)
        return;
    Span span = span_of(collision, arrivals, tile);
    collision->kernels->collide_fluid[cheapest_variant(collision->model->fluids)](&span, 0, NULL);
}

// Copies the chunk's nodes from `index` up to `end` to the sample's from `place` on.
static void copy_to_sample(const Span *span, const Chunk *chunk, int64_t index, int64_t end,
                           int place, Sample *sample) {
    int field_count = case_field_count(span->model->setup);
    for (; index < end; index++, place++) {
        int64_t from = index - span->first;
        sample->phi[place] = span->space->phi[index];
        bool solid = code_is_solid(sample->phi[place]);
        for (int field = 0; field < field_count; field++)
            sample->value[field][place] = solid ? 0 : chunk->value[field][from];
        for (int axis = 0; axis < 3; axis++)
            sample->velocity[axis][place] =
                solid || axis >= span->model->set->dimensions ? 0 : chunk->velocity[axis][from];
    }
}

void collision_sample(const Collision *collision, const Slots *slots, bool collided, int64_t index,
                      int count, Sample *sample) {
    Chunk chunk;
    Span span = {collision->model, collision->space, slots, index - index % ROW_ALIGNMENT, 0};
    for (int64_t end = index + count; span.first < end; span.first += CHUNK_NODES) {
        span.count = end - span.first < CHUNK_NODES ? end - span.first : CHUNK_NODES;
        collision->kernels->sum_fluids(&span, &chunk);
        collision->kernels->couple(&span, collided ? -0.5 : 0.5, &chunk);
        int64_t from = index > span.first ? index : span.first;
        copy_to_sample(&span, &chunk, from, span.first + span.count, (int)(from - index), sample);
    }
}
