#include "lbe/collision/collision.h"

#include "base/memory.h"

static int potential_count(const Case *setup) {
    bool interacts = false;
    bool adheres = false;
    for (int fluid = 0; fluid < setup->fluid_count; fluid++) {
        interacts |= case_fluid_interacts(setup, fluid);
        adheres |= setup->fluids[fluid].wall_interaction != 0;
    }
    return interacts ? setup->fluid_count + adheres : 0;
}

static int64_t potential_size(const Subdomain *domain) {
    return (domain->index_count + ROW_ALIGNMENT - 1) / ROW_ALIGNMENT * ROW_ALIGNMENT;
}

double collision_bytes(const Case *setup, const Subdomain *domain) {
    return (double)potential_size(domain) * potential_count(setup) * sizeof(double);
}

static size_t potential_bytes(const Potentials *potentials) {
    return (size_t)potentials->size * (size_t)potentials->count * sizeof(double);
}

Status collision_create(Collision *collision, const Model *model, const Space *space,
                        const InstructionSet *instructions, Error *error) {
    const Subdomain *domain = space->domain;
    int fluid_count = model->setup->fluid_count;
    *collision = (Collision){
        .model = model,
        .space = space,
        .kernels = &instructions->kernels[velocity_set_number(model->set->count)],
        .potentials = {.size = potential_size(domain), .count = potential_count(model->setup)}};
    Potentials *potentials = &collision->potentials;
    if (potentials->count == 0)
        return error->status;
    potentials->values = memory_map(potential_bytes(potentials), error);
    if (!potentials->values)
        return error->status;
    for (int64_t index = 0; potentials->count > fluid_count && index < domain->index_count; index++)
        potentials->values[fluid_count * potentials->size + index] =
            code_is_solid(space->phi[index]);
    return halo_plan_nodes(&collision->potential_halo, domain, sizeof(double), fluid_count, error);
}

void collision_free(Collision *collision) {
    memory_unmap(collision->potentials.values, potential_bytes(&collision->potentials));
    halo_free(&collision->potential_halo);
    *collision = (Collision){0};
}

static FluidVariant cheapest_variant(const FluidModel *fluid, bool coupled) {
    if (fluid->has_own_rates || fluid->eddy_factor > 0)
        return FLUID_STRESSED;
    for (int axis = 0; axis < 3; axis++)
        if (fluid->body_force[axis] != 0 || fluid->acceleration[axis] != 0)
            return FLUID_FORCED;
    return coupled ? FLUID_FORCED : FLUID_FREE;
}

static Span span_from(const Collision *collision, const Slots *slots, int64_t first,
                      int64_t count) {
    return (Span){collision->model, collision->space, &collision->potentials, slots, first, count};
}

// The halo between the rows has no fluid bits, so a tile is one span.
static Span span_of(const Collision *collision, const Slots *slots, Tile tile) {
    const Subdomain *domain = collision->space->domain;
    if (tile.first_row == tile.end_row)
        return span_from(collision, slots, 0, 0);
    int64_t first = subdomain_row_start(domain, tile.first_row);
    int64_t end = subdomain_row_start(domain, tile.end_row - 1) + domain->size[0];
    return span_from(collision, slots, first, end - first);
}

// The chunk of `whole` that starts `done` indices in.
static Span chunk_of(const Span *whole, int64_t done) {
    Span span = *whole;
    span.first += done;
    span.count = whole->count - done < CHUNK_NODES ? whole->count - done : CHUNK_NODES;
    return span;
}

void collision_update_potentials(const Collision *collision, const Slots *arrivals, Tile tile) {
    Span span = span_of(collision, arrivals, tile);
    for (int fluid = 0; fluid < span.model->setup->fluid_count; fluid++)
        collision->kernels->update_potential(&span, fluid);
}

HaloTraffic collision_traffic(const Collision *collision) {
    static const int64_t ONE_ARRAY[] = {0};
    return (HaloTraffic){&collision->potential_halo, collision->potentials.values, ONE_ARRAY,
                         collision->potentials.size};
}

typedef struct {
    const Collision *collision;
    const Slots *slots;
} Preparation;

static void prepare_tile(const void *context, Tile tile) {
    const Preparation *work = context;
    collision_update_potentials(work->collision, work->slots, tile);
}

void collision_prepare(const Collision *collision, const Slots *arrivals, Comm *comm, int threads) {
    if (collision->potentials.count == 0)
        return;
    subdomain_sweep(collision->space->domain, threads, prepare_tile,
                    &(Preparation){collision, arrivals});
    HaloTraffic traffic = collision_traffic(collision);
    halo_exchange(&traffic, comm);
}

// Whether the fluids need each other, or anything but their own populations.
static bool is_coupled(const Collision *collision) {
    const Model *model = collision->model;
    return model->setup->fluid_count != 1 || collision->potentials.count || model->is_buoyant;
}

// A fluid that needs nothing else keeps its own kernel, so passive scalars leave its bits alone.
static void collide_chunk(const Collision *collision, const Span *span) {
    const Kernels *kernels = collision->kernels;
    const Model *model = collision->model;
    int field_count = case_field_count(model->setup);
    bool coupled = is_coupled(collision);
    Chunk chunk;
    for (int fluid = 0; fluid < model->setup->fluid_count; fluid++)
        kernels->sum_fluid(span, fluid, &chunk);
    if (model->is_buoyant)
        kernels->sum_scalar(span, field_count - 1, &chunk);
    kernels->add_forces(span, &chunk);
    if (coupled)
        kernels->find_common_velocity(span, &chunk);
    if (field_count > model->setup->fluid_count)
        kernels->find_velocity(span, 0.5, &chunk);
    for (int fluid = 0; fluid < model->setup->fluid_count; fluid++)
        kernels->collide_fluid[cheapest_variant(&model->fluids[fluid], coupled)](
            span, fluid, coupled ? &chunk : NULL);
    for (int field = model->setup->fluid_count; field < field_count; field++)
        kernels->collide_scalar(span, field, &chunk);
}

void collision_apply(const Collision *collision, const Slots *arrivals, Tile tile) {
    const Model *model = collision->model;
    Span whole = span_of(collision, arrivals, tile);
    if (!is_coupled(collision) && case_field_count(model->setup) == 1) {
        collision->kernels->collide_fluid[cheapest_variant(model->fluids, false)](&whole, 0, NULL);
        return;
    }
    for (int64_t done = 0; done < whole.count; done += CHUNK_NODES) {
        Span span = chunk_of(&whole, done);
        collide_chunk(collision, &span);
    }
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
    const Case *setup = collision->model->setup;
    int64_t lead = index % ROW_ALIGNMENT;
    Span whole = span_from(collision, slots, index - lead, count + lead);
    for (int64_t done = 0; done < whole.count; done += CHUNK_NODES) {
        Span span = chunk_of(&whole, done);
        Chunk chunk;
        for (int fluid = 0; fluid < setup->fluid_count; fluid++)
            collision->kernels->sum_fluid(&span, fluid, &chunk);
        for (int field = setup->fluid_count; field < case_field_count(setup); field++)
            collision->kernels->sum_scalar(&span, field, &chunk);
        collision->kernels->add_forces(&span, &chunk);
        collision->kernels->find_velocity(&span, collided ? -0.5 : 0.5, &chunk);
        int64_t from = index > span.first ? index : span.first;
        copy_to_sample(&span, &chunk, from, span.first + span.count, (int)(from - index), sample);
    }
}
