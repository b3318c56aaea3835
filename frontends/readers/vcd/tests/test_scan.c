/* Each fast path against a plain one. */
#include "test_vcd.h"

#include <inttypes.h>

#include "readers/vcd/stamp_times.h"

#define TEXT_SIZE 12000

static void scan_byte_by_byte(const char *text, size_t size, char newline, scan_result *result)
{
    *result = (scan_result){0};
    bool in_word = false;
    for (size_t at = 0; at % SCAN_BLOCK != 0 || (at < size && result->count < SCAN_ENOUGH);
         result->scanned = ++at) {
        bool is_space = text[at] >= 1 && text[at] <= ' ';
        if (is_space == in_word) {
            result->bounds[result->count++] = (uint32_t)at;
        }
        in_word = !is_space;
        result->newlines += text[at] == newline;
    }
}

START_TEST(every_scanner_agrees_with_a_loop_over_bytes)
{
    static char text[TEXT_SIZE + STREAM_PADDING];
    static scan_result expected, actual;
    uint64_t seed = 7;
    for (int round = 0; round < 100; round++) {
        for (size_t at = 0; at < sizeof text; at++) {
            uint64_t random = test_random(&seed);
            bool space = round == 0 ? at % 2 : random % 100 < (uint64_t)round;
            int other = round == 0 ? 'a' : (uint8_t)(random >> 16);
            text[at] = (char)(space ? "\n\r "[(random >> 8) % 3] : other);
        }
        size_t size = round == 0 ? TEXT_SIZE : (size_t)test_random_between(&seed, 0, TEXT_SIZE);
        char newline = round % 2 ? '\r' : '\n';
        scan_byte_by_byte(text, size, newline, &expected);
        for (size_t i = 0; scanner_at(i) != NULL; i++) {
            scanner_at(i)(text, size, newline, &actual);
            ck_assert_uint_eq(actual.scanned, expected.scanned);
            ck_assert_uint_eq(actual.newlines, expected.newlines);
            ck_assert_uint_eq(actual.count, expected.count);
            ck_assert(memcmp(actual.bounds, expected.bounds, expected.count * sizeof(uint32_t)) ==
                      0);
        }
    }
}
END_TEST

START_TEST(every_stamp_scanner_agrees_with_a_loop_over_bytes)
{
    static char text[TEXT_SIZE + STREAM_PADDING];
    uint64_t seed = 5;
    for (uint64_t others = 0; others < 20; others++) {
        for (size_t at = 0; at < TEXT_SIZE; at++) {
            uint64_t pick = test_random(&seed) % (2 + others);
            text[at] = (char)(pick < 2 ? "\n#"[pick] : (uint8_t)test_random(&seed));
        }
        for (size_t i = 0; stamp_scanner_at(i) != NULL; i++) {
            stamp_list found;
            stamp_scanner_at(i)(text, TEXT_SIZE, &found);
            size_t same = 0;
            for (size_t at = 1; at < TEXT_SIZE && (same < STAMPS_ENOUGH || at % SCAN_BLOCK != 0);
                 at++) {
                if (text[at - 1] == '\n' && text[at] == '#') {
                    ck_assert(same < found.count && found.offsets[same++] == at);
                }
            }
            ck_assert_uint_eq(same, found.count);
        }
    }
}
END_TEST

static const char *const scales[] = {"1fs", "100 fs", "1ps", "10ns", "2.5 ns", "41.6667ns", "1s"};

START_TEST(plain_times_agree_with_the_general_conversion)
{
    timescale scale;
    ck_assert(timescale_parse(scales[_i], &scale));
    uint64_t seed = 11;
    leading_digits leading = {0};
    int converted = 0;
    for (int round = 0; round < 3000; round++) {
        char text[64] = "9876543210987654";
        uint64_t count = test_random(&seed) >> test_random_between(&seed, 0, 63);
        word ticks = {text + 16, (size_t)sprintf(text + 16, "%" PRIu64, count)};
        if (round % 3 == 0) {
            text[16 + test_random(&seed) % ticks.length] = (char)test_random(&seed);
        }
        oledsim_time plain = 0;
        oledsim_time general = 0;
        if (timescale_convert_plain(&scale, &leading, ticks, &plain)) {
            ck_assert(timescale_convert(&scale, ticks, &general) && plain == general);
            converted++;
        }
    }
    ck_assert_int_gt(converted, 500);
}
END_TEST

START_TEST(stamps_in_fours_agree_with_stamps_one_by_one)
{
    enum { STAMPS = 22, SPACING = 24 };
    timescale scale;
    ck_assert(timescale_parse(scales[_i], &scale));
    uint64_t seed = 13;
    size_t converted = 0;
    for (size_t round = 0; round < 360; round++) {
        char text[(STAMPS + 2) * SPACING];
        uint32_t offsets[STAMPS];
        stamp_run run = {text, offsets, STAMPS, round % 18};
        for (size_t at = 0; at < sizeof text; at++) {
            uint64_t random = test_random(&seed);
            bool is_end = at % SPACING == run.digits + 1;
            text[at] = (char)(random % 300 == 0 ? random >> 32 : is_end ? '\n' : '0' + random % 10);
        }
        for (uint32_t i = 0; i < STAMPS; i++) {
            offsets[i] = (i + 1) * SPACING;
        }
        oledsim_time fast[STAMPS], plain[STAMPS];
        size_t count = stamp_times_portable(&scale, run, plain);
        ck_assert_uint_eq(stamp_times(&scale, run, fast), count);
        ck_assert(memcmp(fast, plain, count * sizeof *fast) == 0);
        converted += count;
    }
    ck_assert_uint_gt(converted, 1000);
}
END_TEST

TCase *scan_tests(void)
{
    TCase *tests = tcase_create("scan");
    tcase_set_timeout(tests, 120);
    tcase_add_test(tests, every_scanner_agrees_with_a_loop_over_bytes);
    tcase_add_loop_test(tests, plain_times_agree_with_the_general_conversion, 0, COUNT_OF(scales));
    tcase_add_test(tests, every_stamp_scanner_agrees_with_a_loop_over_bytes);
    tcase_add_loop_test(tests, stamps_in_fours_agree_with_stamps_one_by_one, 0, COUNT_OF(scales));
    return tests;
}
