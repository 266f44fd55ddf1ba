#include "lbe/boundary/styles.h"

#include <math.h>

// From a fluid node into a styled solid.
typedef struct {
    int64_t index;
    int velocity;
    const Surface *surface;
    const Surface *mirror_surface; // NULL where the link has no mirror image.
    GatherTicket mirror;
    double crossing; // From 0 at the fluid node to 1 at the solid one.
} Link;

static bool slips(const Surface *surface) {
    for (int fluid = 0; surface && fluid < MOST_FLUIDS; fluid++)
        if (surface->styles[fluid].slip > 0)
            return true;
    return false;
}

// A bit for each axis across which a link is reflected onto another fluid node: one at a face, and
// two in a concave edge. 0 if there is no such image, or more than one.
static int mirror_axes(const Space *space, int64_t index, const int e[3]) {
    int64_t solid = index + subdomain_offset(space->domain, e);
    int blocked = 0, faces = 0, along = 0;
    for (int axis = 0; axis < 3; axis++) {
        int64_t across = e[axis] * space->domain->stride[axis];
        bool is_blocked = code_is_solid(space->phi[index + across]);
        bool lands = !code_is_solid(space->phi[solid - across]);
        blocked |= is_blocked << axis;
        faces |= (is_blocked && lands) << axis;
        along |= (across && !is_blocked && !lands) << axis;
    }
    if (faces)
        return __builtin_popcount(faces) == 1 ? faces : 0;
    return along && __builtin_popcount(blocked) == 2 ? blocked : 0;
}

// Two links are paired only if each is the other's one image. What they exchange is then the same
// share of each, so no shape loses mass.
static void find_mirror(const StyledWalls *walls, const Space *space, Link *link, Error *error) {
    const VelocitySet *set = walls->lattice->set;
    const int *e = set->e[link->velocity];
    int axes = mirror_axes(space, link->index, e);
    if (!axes)
        return;
    int normal[3];
    int image[3];
    for (int axis = 0; axis < 3; axis++) {
        normal[axis] = axes >> axis & 1 ? e[axis] : 0;
        image[axis] = 2 * normal[axis] - e[axis];
    }
    int number = velocity_find(set, image);
    int64_t solid = link->index + subdomain_offset(space->domain, normal);
    if (number == link->velocity || !slips(space_surface(space, solid)) ||
        mirror_axes(space, solid - walls->lattice->neighbour[number], image) != axes)
        return;
    link->mirror_surface = space_surface(space, solid);
    link->mirror = gather_request(walls->mirrored, link->index, normal, number, 1, error);
}

// What reaches a boundary node from outside has come round from the far side of the grid.
static bool comes_from_outside(const Space *space, int64_t index, const int e[3]) {
    BoundaryCode code;
    return code_decode(space->phi[index], space->domain->dimensions, &code) &&
           (code.normal[0] * e[0] > 0 || code.normal[1] * e[1] > 0 || code.normal[2] * e[2] > 0);
}

// Interpolation needs fluid behind the node; in a narrower gap the wall stays half-way.
static double find_crossing(const StyledWalls *walls, const Space *space, const Link *link) {
    const Outline *outline = link->surface->outline;
    const int *e = walls->lattice->set->e[link->velocity];
    if (!outline)
        return 0.5;
    int64_t solid[3];
    subdomain_locate(space->domain, link->index, e, solid);
    double crossing = outline->crossing(outline, solid, e);
    int64_t behind = link->index - walls->lattice->neighbour[link->velocity];
    bool is_backed =
        !code_is_solid(space->phi[behind]) && !comes_from_outside(space, link->index, e);
    return is_backed ? crossing : fmax(crossing, 0.5);
}

static void list_node(StyledWalls *walls, const Space *space, int64_t row, int64_t index,
                      Error *error) {
    for (int i = 1; i < walls->lattice->set->count && error->status == STATUS_OK; i++) {
        Link link = {.index = index,
                     .velocity = i,
                     .surface = space_surface(space, index + walls->lattice->neighbour[i])};
        if (!link.surface || !link.surface->is_styled)
            continue;
        link.crossing = find_crossing(walls, space, &link);
        if (slips(link.surface))
            find_mirror(walls, space, &link, error);
        row_list_add(&walls->links, row, &link, error);
    }
}

Status styles_create(StyledWalls *walls, const Model *model, const Lattice *lattice,
                     const Space *space, Error *error) {
    const Subdomain *domain = space->domain;
    *walls = (StyledWalls){model, lattice, .mirrored = gather_create(lattice, error)};
    row_list_create(&walls->links, domain, sizeof(Link), error);
    for (int64_t row = 0; row < subdomain_row_count(domain) && space->scene.surface_count; row++) {
        int64_t start = subdomain_row_start(domain, row);
        for (int64_t x = 0; x < domain->size[0] && error->status == STATUS_OK; x++)
            if (!code_is_solid(space->phi[start + x]))
                list_node(walls, space, row, start + x, error);
    }
    return error->status;
}

void styles_free(StyledWalls *walls) {
    row_list_free(&walls->links);
    gather_free(walls->mirrored);
    *walls = (StyledWalls){0};
}

// What the node sent along a velocity in the last step.
static double sent(const StyledWalls *walls, const Link *link, int field, int i) {
    const Lattice *lattice = walls->lattice;
    return slots_get(lattice_arrivals_at(lattice, lattice->step), field, i,
                     link->index + lattice->neighbour[i]);
}

// What a wall that moves as it does for `fluid` adds to a field. Like every other drive, it waits
// for the end of the equilibration.
static double wall_push(const StyledWalls *walls, const Link *link, int fluid, int field) {
    const VelocitySet *set = walls->lattice->set;
    double along = velocity_dot(set, link->velocity, link->surface->styles[fluid].velocity);
    if (along == 0 || walls->model->equilibrating)
        return 0;
    double amount = 0;
    for (int i = 0; i < set->count; i++)
        amount += sent(walls, link, field, i);
    return -6 * velocity_weight(set, link->velocity) * along *
           (field == fluid ? model_inertia(&walls->model->fluids[fluid], amount) : amount);
}

// Bouzidi, Firdaouss and Lallemand (2001), in the linear form.
static double interpolated(const StyledWalls *walls, const Link *link, int fluid, double out) {
    double twice = 2 * link->crossing;
    double push = wall_push(walls, link, fluid, fluid);
    if (twice >= 1) {
        double away = sent(walls, link, fluid, velocity_opposite(link->velocity));
        return away + (out + push - away) / twice;
    }
    double next = slots_get(lattice_arrivals(walls->lattice), fluid, link->velocity, link->index);
    return next + twice * (out - next) + push;
}

// A field's return from a half-way wall with the style of `fluid`.
static double reflected(const StyledWalls *walls, const Link *link, int fluid, int field,
                        double out) {
    double slip = link->surface->styles[fluid].slip;
    if (slip == 0 || !link->mirror_surface)
        return out + wall_push(walls, link, fluid, field);
    double share = fmin(slip, link->mirror_surface->styles[fluid].slip);
    return (1 - share) * out + share * gather_values(walls->mirrored, link->mirror)[field];
}

// A scalar takes the mean of the fluids' rules. Plain bounce-back would hold it back while the
// fluid slides on, and a uniform one would not stay so.
static double returned(const StyledWalls *walls, const Link *link, int field) {
    int fluid_count = walls->model->setup->fluid_count;
    double out = sent(walls, link, field, link->velocity);
    if (field < fluid_count)
        return link->surface->styles[field].curved ? interpolated(walls, link, field, out)
                                                   : reflected(walls, link, field, field, out);
    double sum = 0;
    for (int fluid = 0; fluid < fluid_count; fluid++)
        sum += reflected(walls, link, fluid, field, out);
    return sum / fluid_count;
}

void styles_apply(const StyledWalls *walls, Tile tile) {
    const Slots *arrivals = lattice_arrivals(walls->lattice);
    for (int64_t row = tile.first_row; row < tile.end_row; row++) {
        const Link *links = walls->links.rows[row].items;
        for (int field = 0; field < walls->lattice->field_count; field++)
            for (const Link *link = links; link < links + walls->links.rows[row].count; link++)
                slots_put(arrivals, field, velocity_opposite(link->velocity), link->index,
                          returned(walls, link, field));
    }
}
