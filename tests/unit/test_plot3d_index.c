#include "lbe/output/plot3d_index.h"
#include "support/suite.h"
#include "support/workspace.h"

#include <string.h>
#include <sys/stat.h>

enum { FRAMES = 300 };

static const NamedField TEMPERATURE = {.name = "temperature"};

static ino_t write_index(Workspace *space, const Plot3dIndex *index) {
    CU_ASSERT_EQUAL(plot3d_index_write(index, space->folder, &space->error), STATUS_OK);
    struct stat facts = {0};
    stat(workspace_path(space, "lbout.p3d"), &facts);
    return facts.st_ino;
}

static void check_same_as_fresh(Workspace *space, const Plot3dIndex *index) {
    Workspace fresh;
    workspace_open(&fresh);
    write_index(&fresh, index);
    CU_ASSERT_STRING_EQUAL(workspace_read(space, "lbout.p3d"), workspace_read(&fresh, "lbout.p3d"));
    workspace_close(&fresh);
}

static void frames_are_listed_with_their_steps(void) {
    Workspace space;
    workspace_open(&space);
    write_index(&space,
                &(Plot3dIndex){ENCODING_TEXT, 1, &TEMPERATURE, (int64_t[]){0, 5000000000}, 2});
    CU_ASSERT_PTR_NOT_NULL(
        strstr(workspace_read(&space, "lbout.p3d"),
               "},\n    {\"time\": 5000000000, \"xyz\": \"lbout.xyz\", \"q\": \"lbout000001.q\", "
               "\"function\": \"lbout000001.f\"}\n  ]\n}\n"));
    workspace_close(&space);
}

static void most_frames_only_extend_the_file(void) {
    Workspace space;
    workspace_open(&space);
    int64_t steps[FRAMES];
    Plot3dIndex index = {.encoding = ENCODING_BINARY, .steps = steps};
    int rewrites = 0;
    for (ino_t previous = 0; index.frame_count < FRAMES;) {
        steps[index.frame_count] = 7 * index.frame_count;
        index.frame_count++;
        ino_t file = write_index(&space, &index);
        rewrites += file != previous;
        previous = file;
    }
    CU_ASSERT(rewrites < FRAMES / 20);
    check_same_as_fresh(&space, &index);
    workspace_close(&space);
}

static void an_index_of_something_else_is_replaced(void) {
    Workspace space;
    workspace_open(&space);
    const int64_t steps[] = {0, 10, 20, 30};
    const Plot3dIndex indexes[] = {{ENCODING_TEXT, 0, NULL, steps, 4},
                                   {ENCODING_TEXT, 0, NULL, steps, 2},
                                   {ENCODING_BINARY, 0, NULL, steps, 3},
                                   {ENCODING_BINARY, 1, &TEMPERATURE, steps, 4}};
    file_save(workspace_path(&space, "lbout.p3d"), "{", 1, false, &space.error);
    for (size_t i = 0; i < sizeof indexes / sizeof indexes[0]; i++) {
        write_index(&space, &indexes[i]);
        check_same_as_fresh(&space, &indexes[i]);
    }
    workspace_close(&space);
}

int main(void) {
    const CU_TestInfo tests[] = {TEST(frames_are_listed_with_their_steps),
                                 TEST(most_frames_only_extend_the_file),
                                 TEST(an_index_of_something_else_is_replaced), CU_TEST_INFO_NULL};
    return suite_run("plot3d_index", tests);
}
