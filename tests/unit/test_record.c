#include "lbe/output/record.h"
#include "support/suite.h"
#include "support/workspace.h"

// Stores the words 101, 102, ... in two uneven parts, the later one first.
static void check_record(size_t words, int64_t limit, const int32_t *expected, size_t bytes) {
    Workspace space;
    workspace_open(&space);
    char data[64];
    for (size_t i = 0; i < words; i++)
        encode_word(NUMBERS_LITTLE_ENDIAN, (uint32_t)(101 + i), data + 4 * i);
    Record record = {comm_file_create(space.comm, workspace_path(&space, "r"), &space.error), 0,
                     (int64_t)(4 * words), limit};
    record_store(&record, 3, data + 3, 4 * words - 3);
    record_write_markers(&record);
    record_store(&record, 0, data, 3);
    CU_ASSERT_EQUAL(comm_file_finish(record.file, false, &space.error), STATUS_OK);

    workspace_read(&space, "r");
    CU_ASSERT_EQUAL(space.size, bytes);
    CU_ASSERT_EQUAL(record_end(&record), (int64_t)bytes);
    for (size_t i = 0; i < bytes / 4; i++)
        CU_ASSERT_EQUAL(workspace_integer(&space, i), expected[i]);
    workspace_close(&space);
}

static void a_short_record_has_one_pair_of_markers(void) {
    const int32_t expected[] = {8, 101, 102, 8};
    check_record(2, RECORD_LIMIT, expected, sizeof expected);
    check_record(2, 8, expected, sizeof expected);
}

static void a_long_record_is_a_chain(void) {
    const int32_t uneven[] = {-8, 101, 102, 8, -8, 103, 104, -8, 4, 105, -4};
    check_record(5, 8, uneven, sizeof uneven);
    const int32_t even[] = {-8, 101, 102, 8, 8, 103, 104, -8};
    check_record(4, 8, even, sizeof even);
}

static void text_has_no_markers(void) {
    const int32_t expected[] = {101, 102, 103};
    check_record(3, 0, expected, sizeof expected);
}

static void lengths_have_64_bits(void) {
    Record record = {NULL, 44, 20000000000, RECORD_LIMIT};
    CU_ASSERT_EQUAL(record_end(&record), 44 + 20000000000 + 10 * 8);
}

int main(void) {
    const CU_TestInfo tests[] = {TEST(a_short_record_has_one_pair_of_markers),
                                 TEST(a_long_record_is_a_chain), TEST(text_has_no_markers),
                                 TEST(lengths_have_64_bits), CU_TEST_INFO_NULL};
    return suite_run("record", tests);
}
