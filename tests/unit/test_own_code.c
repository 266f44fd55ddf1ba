// Starting states, forces and bulk reads through the public API.
#include "mesolat.h"
#include "support/input_files.h"
#include "support/suite.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { NX = 11, NY = 4, STATE = 7 }; // Two fluids, a solute and the temperature.

static Mesolat *open_box(Workspace *space, int lattice, const char *more, const char *geometry) {
    char text[512];
    snprintf(text, sizeof text,
             "space_dimension %d\ndiscrete_speed %d\ngrid_number_x %d\ngrid_number_y %d\n"
             "grid_number_z %d\ntotal_step 10\n%s",
             lattice == 9 ? 2 : 3, lattice, NX, NY, lattice == 9 ? 1 : 2, more);
    Mesolat *sim;
    workspace_open(space);
    input_files_write(space, "lbin.sys", text);
    input_files_write(space, "lbin.spa", geometry);
    CU_ASSERT_FATAL(mesolat_create(&sim, space->folder) == MESOLAT_OK);
    if (fInitialiseSystem(sim) != MESOLAT_OK)
        fputs(mesolat_error(sim), stderr);
    return sim;
}

static void close_box(Workspace *space, Mesolat *sim) {
    fFreeMemory(sim);
    workspace_close(space);
}

static bool refused(const Mesolat *sim, int status, const char *part) {
    return status == MESOLAT_BAD_INPUT && strstr(mesolat_error(sim), part);
}

static void pattern(void *context, const int64_t node[3], double *state) {
    (void)context;
    for (int k = 0; k < STATE; k++)
        state[k] = (k >= 3) + 1e-3 * (double)((k != 2) * (k + node[0] + 3 * node[1] - node[2]));
}

static void push_some(void *strength, const int64_t node[3], double *force) {
    force[0] = node[0] % 3 == 1 ? *(double *)strength : 0; // Four nodes of each row.
    force[1] = -2 * force[0];
}

static void count_node(void *count, const int64_t node[3], double *state) {
    *(int *)count += node[0] < NX && state[3] > 0;
}

static void check_state(int lattice, const char *precision, double tolerance) {
    char more[256];
    snprintf(more, sizeof more, "%snumber_of_fluid 2\nnumber_of_solute 1\ntemperature_scalar 1\n",
             precision);
    Workspace space;
    Mesolat *sim = open_box(&space, lattice, more, "2 1 0 12\n");
    int64_t depth = mesolat_grid_size(sim, 2);
    double states[2][2][3][STATE], expected[STATE];
    int count = 0;
    CU_ASSERT_FATAL(mesolat_state_size(sim) == STATE);
    CU_ASSERT_FALSE(mesolat_set_start(sim, pattern, NULL) ||
                    mesolat_visit(sim, count_node, &count));
    CU_ASSERT_EQUAL(count, depth * NX * NY - 1);
    CU_ASSERT_FALSE(
        mesolat_read_box(sim, (int64_t[]){2, 1, 0}, (int64_t[]){3, 2, depth}, ***states));
    for (int n = 0; n < 6 * depth; n++) {
        pattern(NULL, (int64_t[]){2 + n % 3, 1 + n / 3 % 2, n / 6}, expected);
        for (int k = 0; k < STATE; k++)
            CU_ASSERT_DOUBLE_EQUAL(states[n / 6][n / 3 % 2][n % 3][k], n ? expected[k] : 0,
                                   tolerance);
    }
    close_box(&space, sim);
}

// The momentum is the sum of all pushes so far, and half of the present one.
static void check_momentum(int lattice, const char *precision, double tolerance) {
    static const char *const PHYSICS[] = {
        "", "collision_type MRT\n", "collision_type BGKGuo\nnumber_of_solute 1\n",
        "number_of_fluid 2\ndensity_ini_0 0.5\ndensity_ini_1 2\n"};
    for (size_t k = 0; k < sizeof PHYSICS / sizeof *PHYSICS; k++) {
        // A mixture's floats hold whole populations, so a node rounds at its density of 2.5.
        if (*precision && strstr(PHYSICS[k], "number_of_fluid"))
            tolerance = 2.5 * FLT_EPSILON;
        char more[256];
        snprintf(more, sizeof more, "%s%s", precision, PHYSICS[k]);
        Workspace space;
        Mesolat *sim = open_box(&space, lattice, more, "");
        double nodes = 4.0 * NY * (double)mesolat_grid_size(sim, 2), given = 0, momentum[3] = {0};
        for (int step = 0; step < 8; step++) {
            double strength = step < 6 ? 1e-4 * (step + 1) : 0;
            CU_ASSERT_FALSE(mesolat_set_force(sim, step < 6 ? push_some : NULL, &strength) ||
                            (step % 2 && fCollision(sim)) || fGetTotMomentDomain(sim, momentum));
            CU_ASSERT_DOUBLE_EQUAL(momentum[0] / nodes, given + strength / 2, tolerance);
            CU_ASSERT_DOUBLE_EQUAL(momentum[1] / nodes, -2 * given - strength, tolerance);
            CU_ASSERT_FALSE(fPropagation(sim));
            given += strength;
        }
        close_box(&space, sim);
    }
}

static void states_and_forces_are_exact_on_every_lattice_and_storage(void) {
    static const int LATTICES[] = {9, 15, 19, 27};
    for (int k = 0; k < 8; k++) {
        if (k == 4)
            setenv("MESOLAT_STORAGE", "packed", 1);
        check_state(LATTICES[k % 4], "", 1e-14);
        check_state(LATTICES[k % 4], "precision single\n", 1e-6);
        check_momentum(LATTICES[k % 4], "", 1e-14);
        check_momentum(LATTICES[k % 4], "precision single\n", 1e-8);
    }
    unsetenv("MESOLAT_STORAGE");
}

static void bad_calls_are_refused(void) {
    Workspace space;
    Mesolat *sim = open_box(&space, 9, "", "");
    double values[4], strength = 1e-4;
    const int64_t zero[3] = {0}, one[3] = {1, 1, 1}, huge[3] = {INT64_MAX, 1, 1};
    CU_ASSERT(refused(sim, mesolat_set_start(sim, NULL, NULL), "NULL"));
    CU_ASSERT(refused(sim, mesolat_visit(sim, NULL, NULL), "NULL"));
    CU_ASSERT(refused(sim, mesolat_read_box(sim, zero, one, NULL), "NULL"));
    CU_ASSERT(refused(sim, mesolat_read_box(sim, zero, zero, values), "empty"));
    CU_ASSERT(refused(sim, mesolat_read_box(sim, one, one, values), "leaves the grid"));
    CU_ASSERT(refused(sim, mesolat_read_box(sim, huge, huge, values), "leaves the grid"));
    CU_ASSERT_FALSE(mesolat_set_force(sim, push_some, &strength));
    CU_ASSERT(refused(sim, mesolat_set_force(sim, push_some, &(double){NAN}), "node 1 0 0"));
    CU_ASSERT_FALSE(fCollision(sim));
    CU_ASSERT(refused(sim, mesolat_set_force(sim, push_some, &strength), "before fCollision"));
    CU_ASSERT(refused(sim, mesolat_checkpoint(sim), "before fCollision"));
    CU_ASSERT(refused(sim, mesolat_set_start(sim, pattern, NULL), "has begun"));
    CU_ASSERT_FALSE(fPropagation(sim) || fGetTotMomentDomain(sim, values));
    CU_ASSERT_DOUBLE_EQUAL(values[0], 0, 1e-14);
    CU_ASSERT(refused(sim, mesolat_set_start(sim, pattern, NULL), "has begun"));
    close_box(&space, sim);

    sim = open_box(&space, 9, "number_of_fluid 0\nnumber_of_solute 1\n", "");
    CU_ASSERT(refused(sim, mesolat_set_force(sim, push_some, &strength), "no fluid"));
    close_box(&space, sim);
}

typedef struct {
    int place;
    double value;
    const char *message;
} Flaw;

static void spoil(void *context, const int64_t node[3], double *state) {
    const Flaw *flaw = context;
    if (node[0] == 3)
        state[flaw->place] = flaw->value;
}

static void a_bad_start_stops_every_later_call(void) {
    Flaw flaws[] = {{0, -1, "speed"}, {1, NAN, "finite"}, {3, -1, "negative"}, {3, 0, "no fluid"}};
    for (int k = 0; k < 4; k++) {
        Workspace space;
        Mesolat *sim = open_box(&space, 9, "", "");
        CU_ASSERT(refused(sim, mesolat_set_start(sim, spoil, &flaws[k]), flaws[k].message));
        CU_ASSERT(refused(sim, fPropagation(sim), "node 3 0 0"));
        close_box(&space, sim);
    }
}

static void divergence_is_noticed_and_spares_the_checkpoint(void) {
    Workspace space;
    Mesolat *sim = open_box(&space, 9, "", "");
    CU_ASSERT_FALSE(fPropagation(sim) || mesolat_check(sim) || mesolat_checkpoint(sim));
    CU_ASSERT_FALSE(mesolat_set_force(sim, push_some, &(double){5}) || fPropagation(sim));
    CU_ASSERT_EQUAL(mesolat_check(sim), MESOLAT_DIVERGED);
    CU_ASSERT_EQUAL(mesolat_checkpoint(sim), MESOLAT_DIVERGED);
    fFreeMemory(sim);
    CU_ASSERT_FALSE(mesolat_create(&sim, space.folder) ||
                    mesolat_set(sim, "restart_simulation=1") || mesolat_check(sim));
    CU_ASSERT_EQUAL(mesolat_step(sim), 1);
    close_box(&space, sim);
}

int main(void) {
    const CU_TestInfo tests[] = {
        TEST(states_and_forces_are_exact_on_every_lattice_and_storage), TEST(bad_calls_are_refused),
        TEST(a_bad_start_stops_every_later_call),
        TEST(divergence_is_noticed_and_spares_the_checkpoint), CU_TEST_INFO_NULL};
    return suite_run("own code", tests);
}
