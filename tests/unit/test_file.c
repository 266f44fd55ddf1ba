#include "support/suite.h"
#include "support/workspace.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static Status save(Workspace *space, const char *name, const char *text) {
    return file_save(workspace_path(space, name), text, strlen(text), true, &space->error);
}

static void paths_join(void) {
    const char *const examples[][2] = {{NULL, "a"}, {"", "a"},     {".", "a"},
                                       {"/", "/a"}, {"x/", "x/a"}, {"x/y", "x/y/a"}};
    char path[PATH_SIZE];
    Error error = {0};
    for (size_t i = 0; i < sizeof examples / sizeof examples[0]; i++) {
        CU_ASSERT_EQUAL(file_join(path, examples[i][0], "a", &error), STATUS_OK);
        CU_ASSERT_STRING_EQUAL(path, examples[i][1]);
    }
    char long_folder[PATH_SIZE] = {0};
    memset(long_folder, 'x', PATH_SIZE - 2);
    CU_ASSERT_EQUAL(file_join(path, long_folder, "a", &error), STATUS_SYSTEM);
    CU_ASSERT_PTR_NOT_NULL(strstr(error.text, "too long"));
}

static void saving_replaces_and_leaves_no_draft(void) {
    Workspace space;
    workspace_open(&space);
    CU_ASSERT_EQUAL(save(&space, "a", "a long text"), STATUS_OK);
    CU_ASSERT_EQUAL(save(&space, "a", "short"), STATUS_OK);
    CU_ASSERT_STRING_EQUAL(workspace_read(&space, "a"), "short");
    CU_ASSERT_EQUAL(workspace_count_files(&space), 1);
    workspace_close(&space);
}

static void failure_names_the_file_and_the_reason(void) {
    Workspace space;
    workspace_open(&space);
    mkdir(workspace_path(&space, "taken"), 0700);
    CU_ASSERT_EQUAL(save(&space, "taken", "text"), STATUS_SYSTEM);
    CU_ASSERT_PTR_NOT_NULL(strstr(space.error.text, "taken: cannot write: Is a directory"));
    CU_ASSERT_EQUAL(workspace_count_files(&space), 1);
    workspace_close(&space);
}

static void links_share_a_file_without_endangering_it(void) {
    Workspace space;
    workspace_open(&space);
    char source[PATH_SIZE];
    file_join(source, space.folder, "source", &space.error);
    save(&space, "source", "kept");
    for (int repeat = 0; repeat < 2; repeat++)
        CU_ASSERT_EQUAL(file_link(source, workspace_path(&space, "new"), &space.error), STATUS_OK);
    struct stat facts;
    CU_ASSERT(stat(source, &facts) == 0 && facts.st_nlink == 2);

    // As a run that was killed while linking would leave it.
    CU_ASSERT_EQUAL(link(source, workspace_path(&space, "new.part")), 0);
    CU_ASSERT_EQUAL(save(&space, "new", "other"), STATUS_OK);
    CU_ASSERT_STRING_EQUAL(workspace_read(&space, "source"), "kept");
    workspace_close(&space);
}

static void copies_are_whole(void) {
    Workspace space;
    workspace_open(&space);
    char source[PATH_SIZE], text[150001] = {0};
    for (size_t i = 0; i + 1 < sizeof text; i++)
        text[i] = (char)('a' + i % 23);
    file_join(source, space.folder, "source", &space.error);
    save(&space, "source", text);
    CU_ASSERT_EQUAL(file_copy(source, workspace_path(&space, "copy"), &space.error), STATUS_OK);
    CU_ASSERT_STRING_EQUAL(workspace_read(&space, "copy"), text);

    remove(source);
    CU_ASSERT_EQUAL(file_link(source, workspace_path(&space, "copy"), &space.error), STATUS_SYSTEM);
    CU_ASSERT_STRING_EQUAL(workspace_read(&space, "copy"), text);
    workspace_close(&space);
}

int main(void) {
    const CU_TestInfo tests[] = {TEST(paths_join),
                                 TEST(saving_replaces_and_leaves_no_draft),
                                 TEST(failure_names_the_file_and_the_reason),
                                 TEST(links_share_a_file_without_endangering_it),
                                 TEST(copies_are_whole),
                                 CU_TEST_INFO_NULL};
    return suite_run("file", tests);
}
