// The tuned path against the plain scalar step, on every instruction set that the processor has.
#include "base/memory.h"
#include "base/text.h"
#include "support/input_files.h"
#include "support/oracle.h"
#include "support/suite.h"

#include <stdlib.h>

enum { STEPS = 25 };

static const char FACE_VALUES[] = "speed_top_0 0.05\nspeed_top_2 0.02\nspeed_bot_1 0.01\n"
                                  "speed_lef_0 0.03\nspeed_lef_1 -0.01\nspeed_fro_2 -0.02\n"
                                  "density_rig_0 0.98\ndensity_bac_0 1.01\n";
static const char FORCES[] = "body_force_x_0 1e-4\nbody_force_z_0 -2e-4\nacceleration_y_0 3e-4\n";

static double distance_after_steps(const char *folder) {
    Mesolat *sim;
    CU_ASSERT_FATAL(mesolat_create(&sim, folder) == MESOLAT_OK);
    if (fInitialiseSystem(sim) != MESOLAT_OK)
        fputs(mesolat_error(sim), stderr);
    CU_ASSERT_FATAL(sim->stage == STAGE_STARTED);
    Oracle *oracle = oracle_create(sim);
    for (int step = 0; step < STEPS; step++) {
        oracle_step(oracle);
        CU_ASSERT_FALSE(fPropagation(sim) || fColliBoundary(sim));
    }
    double distance = oracle_distance(oracle, sim);
    oracle_free(oracle);
    fFreeMemory(sim);
    return distance;
}

static void compare_instruction_sets(const char *folder) {
    const char *keys[] = {"baseline", "avx2", "avx512"};
    for (size_t k = 0; k < COUNT_OF(keys); k++) {
        InstructionSet chosen;
        setenv("MESOLAT_ISA", keys[k], 1);
        if (instruction_set_choose(&chosen, &(Error){0}) == STATUS_OK)
            CU_ASSERT(distance_after_steps(folder) < 1e-13);
    }
}

// The rows' 19 nodes end part-way through a vector of any width.
static void compare(const char *space_2d, const char *more_in_3d) {
    Workspace space;
    workspace_open(&space);
    for (int n = 0; n < 2 * VELOCITY_SET_COUNT; n++) {
        const VelocitySet *set = &VELOCITY_SETS[n / 2];
        char text[1024] = "";
        text_append(text, sizeof text,
                    "space_dimension %d\ndiscrete_speed %d\ngrid_number_x 19\ngrid_number_y 7\n"
                    "grid_number_z %d\ntotal_step 1\nrelaxation_fluid_0 0.8\nspeed_ini_0 0.02\n"
                    "noise_intensity 0.05\n%s%s",
                    set->dimensions, set->count, set->dimensions == 3 ? 6 : 1, FACE_VALUES,
                    n % 2 ? FORCES : "");
        input_files_write(&space, "lbin.sys", text);
        snprintf(text, sizeof text, "%s%s", space_2d, set->dimensions == 3 ? more_in_3d : "");
        input_files_write(&space, "lbin.spa", text);
        compare_instruction_sets(space.folder);
    }
    workspace_close(&space);
}

static void periodic_box(void) {
    compare("", "");
}

static void solids_on_the_seams(void) {
    compare("sphere 0 0 0 2 12\nsphere 9 3 0 1.5 13\n18 6 0 11\n13 6 0 12\n", "4 4 5 13\n");
}

static void lid_between_walls(void) {
    compare("face left 12\nface right 13\nface bottom 11\nface top VBB\n", "face back 13\n");
}

static void speeds_and_pressures_all_round(void) {
    compare("face left VBB\nface right PBB\nface bottom VBB\nface top VBB\n",
            "face back PBB\nface front VBB\n");
}

int main(void) {
    const CU_TestInfo tests[] = {TEST(periodic_box), TEST(solids_on_the_seams),
                                 TEST(lid_between_walls), TEST(speeds_and_pressures_all_round),
                                 CU_TEST_INFO_NULL};
    return suite_run("oracle", tests);
}
