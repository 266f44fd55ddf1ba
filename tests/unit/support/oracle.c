#include "support/oracle.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    int64_t at[3];
    int code;
    double f[MOST_VELOCITIES], collided[MOST_VELOCITIES];
} Node;

struct Oracle {
    Case setup;
    const VelocitySet *set;
    int64_t count, step;
    Node nodes[];
};

static int64_t neighbour(const Oracle *oracle, const Node *node, const int step[3], int sign) {
    int64_t number = 0;
    for (int axis = 2; axis >= 0; axis--) {
        int64_t size = oracle->setup.grid[axis];
        number = number * size + (node->at[axis] + sign * step[axis] + size) % size;
    }
    return number;
}

Oracle *oracle_create(const Mesolat *sim) {
    const int64_t *grid = sim->setup.grid;
    int64_t count = grid[0] * grid[1] * grid[2];
    Oracle *oracle = calloc(1, sizeof *oracle + (size_t)count * sizeof(Node));
    if (!oracle)
        abort();
    *oracle = (Oracle){sim->setup, sim->model.set, count, 0};
    for (int64_t n = 0; n < count; n++) {
        Node *node = &oracle->nodes[n];
        *node = (Node){.at = {n % grid[0], n / grid[0] % grid[1], n / grid[0] / grid[1]}};
        int64_t index = subdomain_index_of(&sim->domain, node->at);
        node->code = sim->space.phi[index];
        slots_get_node(lattice_arrivals(&sim->lattice), 0, oracle->set->count, index, node->f);
    }
    return oracle;
}

void oracle_free(Oracle *oracle) {
    free(oracle);
}

static double density_of(const Oracle *oracle, const double *f) {
    double density = 0;
    for (int i = 0; i < oracle->set->count; i++)
        density += f[i];
    return density;
}

static double momentum_of(const Oracle *oracle, const double *f, int axis) {
    double momentum = 0;
    for (int i = 0; i < oracle->set->count; i++)
        momentum += f[i] * oracle->set->e[i][axis];
    return momentum;
}

static double force_of(const Oracle *oracle, double density, int axis) {
    const Fluid *fluid = oracle->setup.fluids;
    return fluid->body_force[axis] + density * fluid->acceleration[axis];
}

static double equilibrium(const Oracle *oracle, int i, double density, const double u[3]) {
    double along = velocity_dot(oracle->set, i, u);
    return velocity_weight(oracle->set, i) * density *
           (1 + 3 * along + 4.5 * along * along - 1.5 * (u[0] * u[0] + u[1] * u[1] + u[2] * u[2]));
}

static void collide(const Oracle *oracle, Node *node) {
    double tau = oracle->setup.fluids[0].tau;
    double density = density_of(oracle, node->f);
    double u[3];
    for (int axis = 0; axis < 3; axis++)
        u[axis] =
            (momentum_of(oracle, node->f, axis) + tau * force_of(oracle, density, axis)) / density;
    for (int i = 0; i < oracle->set->count; i++)
        node->collided[i] =
            code_is_solid(node->code)
                ? node->f[velocity_opposite(i)]
                : node->f[i] - (node->f[i] - equilibrium(oracle, i, density, u)) / tau;
}

static void stream(const Oracle *oracle, Node *node) {
    for (int i = 0; i < oracle->set->count; i++) {
        const Node *from = &oracle->nodes[neighbour(oracle, node, oracle->set->e[i], -1)];
        bool bounces =
            code_is_solid(from->code) && (from->code != CODE_FULL_WAY || oracle->step == 1);
        node->f[i] = bounces ? node->collided[velocity_opposite(i)] : from->collided[i];
    }
}

static int inward(const Oracle *oracle, int i, const int normal[3]) {
    const int *e = oracle->set->e[i];
    return e[0] * normal[0] + e[1] * normal[1] + e[2] * normal[2];
}

static void share_tangent(const Oracle *oracle, double *f, const int normal[3], int axis,
                          double momentum) {
    double missing = momentum - momentum_of(oracle, f, axis);
    int movers = 0;
    for (int i = 0; i < oracle->set->count; i++)
        movers += inward(oracle, i, normal) > 0 && oracle->set->e[i][axis];
    for (int i = 0; i < oracle->set->count; i++)
        if (inward(oracle, i, normal) > 0)
            f[i] += oracle->set->e[i][axis] * missing / movers;
}

static void complete_plane(const Oracle *oracle, Node *node, const BoundaryCode *code) {
    const VelocitySet *set = oracle->set;
    const Fluid *fluid = oracle->setup.fluids;
    int across = (int)code->velocity_face / 2;
    int sign = code->normal[across];
    double known = 0;
    for (int i = 0; i < set->count; i++)
        known += (1 - inward(oracle, i, code->normal)) * node->f[i];
    double u[3] = {0};
    double density = fluid->face_density[code->density_face];
    if (code->fixes_speed) {
        memcpy(u, oracle->setup.face_velocity[code->velocity_face], sizeof u);
        density = (known - sign * fluid->body_force[across] / 2) /
                  (1 - sign * (u[across] - fluid->acceleration[across] / 2));
    }
    double momentum[3];
    for (int axis = 0; axis < 3; axis++)
        momentum[axis] = density * u[axis] - force_of(oracle, density, axis) / 2;
    momentum[across] = sign * (density - known);
    for (int i = 0; i < set->count; i++)
        if (inward(oracle, i, code->normal) > 0)
            node->f[i] = node->f[velocity_opposite(i)] +
                         6 * velocity_weight(set, i) * velocity_dot(set, i, momentum);
    for (int axis = 0; axis < set->dimensions; axis++)
        if (axis != across)
            share_tangent(oracle, node->f, code->normal, axis, momentum[axis]);
}

static void complete_edge(const Oracle *oracle, Node *node, const BoundaryCode *code) {
    const Node *next = &oracle->nodes[neighbour(oracle, node, code->normal, 1)];
    double density = code->fixes_speed ? density_of(oracle, next->f)
                                       : oracle->setup.fluids[0].face_density[code->density_face];
    double u[3];
    for (int axis = 0; axis < 3; axis++)
        u[axis] = code->fixes_speed * oracle->setup.face_velocity[code->velocity_face][axis] -
                  force_of(oracle, density, axis) / (2 * density);
    for (int i = 0; i < oracle->set->count; i++)
        node->f[i] = equilibrium(oracle, i, density, u);
}

void oracle_step(Oracle *oracle) {
    Node *end = oracle->nodes + oracle->count;
    oracle->step++;
    for (Node *node = oracle->nodes; node < end; node++)
        collide(oracle, node);
    for (Node *node = oracle->nodes; node < end; node++)
        stream(oracle, node);
    for (int edges = 0; edges < 2; edges++) {
        for (Node *node = oracle->nodes; node < end; node++) {
            BoundaryCode code;
            if (code_decode(node->code, oracle->set->dimensions, &code) &&
                (code.face_count > 1) == edges)
                (edges ? complete_edge : complete_plane)(oracle, node, &code);
        }
    }
}

// Unlike fmax(), it keeps a NaN.
static double worse(double so_far, double difference) {
    return isnan(so_far) || fabs(difference) <= so_far ? so_far : fabs(difference);
}

double oracle_distance(const Oracle *oracle, Mesolat *sim) {
    double distance = 0;
    for (const Node *node = oracle->nodes; node < oracle->nodes + oracle->count; node++) {
        if (code_is_solid(node->code))
            continue;
        int64_t index = subdomain_index_of(&sim->domain, node->at);
        for (int i = 0; i < oracle->set->count; i++)
            distance = worse(distance,
                             node->f[i] - slots_get(lattice_arrivals(&sim->lattice), 0, i, index));
        double density = density_of(oracle, node->f);
        double u[3];
        fGetSpeedSite(sim, node->at[0], node->at[1], node->at[2], u);
        for (int axis = 0; axis < 3; axis++) {
            double momentum =
                momentum_of(oracle, node->f, axis) + force_of(oracle, density, axis) / 2;
            distance = worse(distance, u[axis] - momentum / density);
        }
    }
    return distance;
}
