#include "base/memory.h"
#include "base/text.h"
#include "lbe/input/input.h"
#include "support/input_files.h"
#include "support/suite.h"

#include <math.h>

static Workspace space;
static Case setup;
static SystemFile *file;

static Status read_whole(const char *text, const char *override) {
    input_files_write(&space, "lbin.sys", text);
    input_free_system(file);
    InputOptions options = {space.folder, &override, override != NULL, ENCODING_BINARY};
    return input_read_system(&options, &setup, &file, &space.error);
}

// `lines` start at line 6 of a small 2D case.
static Status read_with(const char *lines, const char *override) {
    char text[1024] = "space_dimension 2\ndiscrete_speed 9\ngrid_number_x 20\n"
                      "grid_number_y 10\ntotal_step 70\n";
    text_append(text, sizeof text, "%s", lines);
    return read_whole(text, override);
}

static void defaults_fill_the_case(void) {
    CU_ASSERT_EQUAL(read_with("density_ini_0 2", NULL), STATUS_OK);
    CU_ASSERT(setup.grid[0] == 20 && setup.grid[1] == 10 && setup.grid[2] == 1);
    CU_ASSERT(setup.save_span == 70 && setup.fluid_count == 1 && setup.seed == 1);
    CU_ASSERT(setup.fluids[0].tau == 1 && setup.fluids[0].reference_density == 2);
    CU_ASSERT(setup.fluids[0].face_density[FACE_TOP] == 2);
    CU_ASSERT(setup.dx == 1 && setup.dt == 1 && setup.sound_speed == 1 / sqrt(3));
    CU_ASSERT(setup.output_format == FORMAT_PLOT3D && setup.output_encoding == ENCODING_BINARY);
    CU_ASSERT_STRING_EQUAL(setup.output_scalar, "density_0");
}

static void the_last_spelling_wins(void) {
    CU_ASSERT_EQUAL(read_with("relaxation_fluid_0 0.1\nrelax_freq_fluid_0 1.25\nbody_force_y_0 1\n"
                              "body_force_1 2\nbody_force_3 9\nspeed_rig_1 0.25\n"
                              "output_type ansi\nsave_span 3\n",
                              "save_span=5"),
                    STATUS_OK);
    CU_ASSERT(setup.fluids[0].tau == 0.8 && setup.save_span == 5);
    CU_ASSERT(setup.fluids[0].body_force[0] == 0 && setup.fluids[0].body_force[1] == 2);
    CU_ASSERT(setup.face_velocity[FACE_RIGHT][1] == 0.25);
    CU_ASSERT_EQUAL(setup.output_encoding, ENCODING_TEXT);
    input_blame(file, "relaxation_fluid_0", "why", &space.error);
    input_blame(file, "save_span", "why", &space.error);
    input_blame(file, "random_seed", "why", &space.error);
    CU_ASSERT_STRING_EQUAL(space.error.text,
                           "lbin.sys:7: why\n--set save_span=5: why\nlbin.sys: why\n");
}

static void the_third_axis_counts_only_in_3d(void) {
    const char *lines = "body_force_2 3\nspeed_fro_2 0.5\nprocessors_z 2\n";
    CU_ASSERT_EQUAL(read_with(lines, NULL), STATUS_OK);
    CU_ASSERT(setup.fluids[0].body_force[2] == 0 && setup.processors[2] == 0);
    char text[256] = "discrete_speed 27\ngrid_number_z 4\n";
    text_append(text, sizeof text, "%s", lines);
    CU_ASSERT_EQUAL(read_with(text, "space_dimension=3"), STATUS_OK);
    CU_ASSERT(setup.fluids[0].body_force[2] == 3 && setup.processors[2] == 2);
    CU_ASSERT(setup.face_velocity[FACE_FRONT][2] == 0.5 && setup.grid[2] == 4);
}

static void unused_values_are_harmless(void) {
    CU_ASSERT_EQUAL(read_with("interaction_0 0.0\ninteraction_1 5\nrelax_thermal 0.0\n"
                              "density_top_0 0.0\nrelaxation_fluid_1 junk\nphase_field 0\n"
                              "temperature_ini -4\nsolute_lef_3 x\ncollision_type 0\n",
                              NULL),
                    STATUS_OK);
}

static void faults_name_their_line_and_remedy(void) {
    const char *faults[][2] = {
        {"relaxation_fluid_0 0.5",
         ":6: relaxation_fluid_0 cannot be '0.5'; use a number above 0.5"},
        {"relax_freq_fluid_0 2", "use a number above 0 and below 2"},
        {"density_ini_0 1,5", ":6: density_ini_0 cannot be"},
        {"save_span", ":6: save_span has no value"},
        {"save_span 1.5", ":6: save_span cannot be '1.5'; use a whole number"},
        {"save_spam 1", ":6: unknown keyword 'save_spam'; the nearest real one is 'save_span'"},
        {"output_type x", "use ANSI or Binary"},
        {"output_scalar x", ":6: output_scalar names no field"},
        {"discrete_speed 19", ":6: this discrete_speed is for 3D"},
        {"grid_number_z 2", ":6: a 2D grid is one node deep"},
        {"space_dimension 3", "lbin.sys: a 3D grid needs grid_number_z"},
        {"phase_field 1", ":6: phase_field 1 is not supported"},
        {"interaction_type Swift", ":6: interaction_type Swift is not supported"},
        {"molar_weight 0.03", ":6: molar_weight needs a temperature"}};
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        read_with(faults[i][0], NULL);
        CU_ASSERT(input_files_refused(&space.error, faults[i][1]));
        CU_ASSERT_PTR_NULL(file);
    }
    read_with("", "total_step");
    CU_ASSERT(input_files_refused(&space.error, "write --set KEY=VALUE"));
}

static void all_faults_are_reported_together(void) {
    read_with("nonsense 1\nsave_span -1\nnoise_intensity 2", "total_step=x");
    CU_ASSERT_EQUAL(space.error.count, 4);
    read_whole("", NULL);
    CU_ASSERT(input_files_refused(&space.error, "lbin.sys: total_step is missing"));
    CU_ASSERT_EQUAL(space.error.count, 5);
}

static void face_values_are_checked_where_codes_use_them(void) {
    CU_ASSERT_EQUAL_FATAL(read_with("density_lef_0 0\nspeed_top_0 5", NULL), STATUS_OK);
    int64_t counts[CODE_LIMIT] = {[124] = 1, [522] = 1};
    CU_ASSERT_EQUAL(input_check_faces(file, &setup, counts, &space.error), STATUS_OK);
    counts[550] = counts[524] = counts[149] = 1;
    input_check_faces(file, &setup, counts, &space.error);
    CU_ASSERT(input_files_refused(&space.error, ":6: the fixed-pressure nodes of the left side"));
    CU_ASSERT(input_files_refused(&space.error, ":7: speed_top_0 cannot be '5'"));
    CU_ASSERT_EQUAL(space.error.count, 2);
}

static void real_units_reproduce_the_real_fluid(void) {
    CU_ASSERT_EQUAL(read_with("sound_speed 540\nkinetic_viscosity 1e-3", NULL), STATUS_OK);
    CU_ASSERT_DOUBLE_EQUAL(setup.dx / setup.dt / sqrt(3), 540, 1e-10);
    CU_ASSERT_DOUBLE_EQUAL(setup.dx * setup.dx / setup.dt / 6, 1e-3, 1e-16);
    CU_ASSERT_EQUAL(read_with("virtual_size_x 2\nkinetic_viscosity 1e-3", NULL), STATUS_OK);
    CU_ASSERT_DOUBLE_EQUAL(setup.dx, 0.1, 1e-16);
    CU_ASSERT_DOUBLE_EQUAL(setup.dx * setup.dx / setup.dt / 6, 1e-3, 1e-16);
    CU_ASSERT_EQUAL(read_with("molar_weight 0.028\ntemperature_ini 300", NULL), STATUS_OK);
    CU_ASSERT_DOUBLE_EQUAL(setup.sound_speed, 298.47, 0.01);
    CU_ASSERT(setup.dx == 1 && setup.dt == 1);
}

int main(void) {
    const CU_TestInfo tests[] = {TEST(defaults_fill_the_case),
                                 TEST(the_last_spelling_wins),
                                 TEST(the_third_axis_counts_only_in_3d),
                                 TEST(unused_values_are_harmless),
                                 TEST(faults_name_their_line_and_remedy),
                                 TEST(all_faults_are_reported_together),
                                 TEST(face_values_are_checked_where_codes_use_them),
                                 TEST(real_units_reproduce_the_real_fluid),
                                 CU_TEST_INFO_NULL};
    workspace_open(&space);
    int status = suite_run("system", tests);
    input_free_system(file);
    workspace_close(&space);
    return status;
}
