// The limits on memory, read from made-up /proc and /sys folders.
#include "base/memory_limit.h"
#include "support/input_files.h"
#include "support/suite.h"

#include <math.h>
#include <sys/stat.h>

typedef struct {
    const char *name, *text; // Without a text, a folder.
} Entry;

static void find_among(const Entry *entries, MemoryLimit *limits) {
    Workspace space;
    workspace_open(&space);
    for (const Entry *entry = entries; entry->name; entry++)
        if (entry->text)
            input_files_write(&space, entry->name, entry->text);
        else
            mkdir(workspace_path(&space, entry->name), 0777);
    memory_limits_find(space.folder, limits);
    workspace_close(&space);
}

static void what_cannot_be_learnt_sets_no_limit(void) {
    MemoryLimit limits[MEMORY_LIMIT_COUNT];
    find_among((Entry[]){{0}}, limits);
    CU_ASSERT(isinf(limits[MEMORY_OF_MACHINE].bytes) && isinf(limits[MEMORY_OF_GROUP].bytes));
}

static void a_job_binds_the_groups_within_it(void) {
    const Entry entries[] = {
        {"proc", NULL},
        {"proc/meminfo", "MemFree: 1 kB\nMemAvailable:  7 kB\nSwapFree: 3 kB\n"},
        {"proc/self", NULL},
        {"proc/self/cgroup", "0::/job/task\n"},
        {"sys", NULL},
        {"sys/fs", NULL},
        {"sys/fs/cgroup", NULL},
        {"sys/fs/cgroup/job", NULL},
        {"sys/fs/cgroup/job/memory.max", "5000\n"},
        {"sys/fs/cgroup/job/memory.stat", "active_anon 9\nanon 1000\nfile 70\n"},
        {"sys/fs/cgroup/job/task", NULL},
        {"sys/fs/cgroup/job/task/memory.max", "max\n"},
        {0}};
    MemoryLimit limits[MEMORY_LIMIT_COUNT];
    find_among(entries, limits);
    CU_ASSERT_DOUBLE_EQUAL(limits[MEMORY_OF_MACHINE].bytes, 10240, 0);
    CU_ASSERT_DOUBLE_EQUAL(limits[MEMORY_OF_GROUP].bytes, 4000, 0);
}

static void an_older_container_sees_its_group_at_the_top(void) {
    const Entry entries[] = {{"proc", NULL},
                             {"proc/self", NULL},
                             {"proc/self/cgroup", "5:cpu:/\n4:memory:/docker/1\n0::/\n"},
                             {"sys", NULL},
                             {"sys/fs", NULL},
                             {"sys/fs/cgroup", NULL},
                             {"sys/fs/cgroup/memory", NULL},
                             {"sys/fs/cgroup/memory/memory.limit_in_bytes", "9000\n"},
                             {"sys/fs/cgroup/memory/memory.stat", "rss 1\ntotal_rss 2000\n"},
                             {0}};
    MemoryLimit limits[MEMORY_LIMIT_COUNT];
    find_among(entries, limits);
    CU_ASSERT_DOUBLE_EQUAL(limits[MEMORY_OF_GROUP].bytes, 7000, 0);
}

int main(void) {
    const CU_TestInfo tests[] = {
        TEST(what_cannot_be_learnt_sets_no_limit), TEST(a_job_binds_the_groups_within_it),
        TEST(an_older_container_sees_its_group_at_the_top), CU_TEST_INFO_NULL};
    return suite_run("memory_limit", tests);
}
