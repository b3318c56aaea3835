/* Whole instants against words. A space before each time stamp keeps a dump from being read as
 * instants, and changes nothing else. */
#include "test_vcd.h"

#include <inttypes.h>
#include <stdlib.h>

#define INSTANTS 12000

static const char *const usual[] = {"1!\n", "0!\n", "0!\n1\"\n", "0!\r\n0\"\r\n", "1!\n1#\n", ""};
static const char *const unusual[] = {
    "x! z\"\n",
    "0!\n1!\n0!\n",
    "b10 %\n0!\nr1.5 r\n1#\n",
    "bz %\n1\n!\n",
    "b1\n#\n",
    "0# 1# 0# 1# 0# 1# 0# 1# 0# 1# 0# 1# 0# 1# b011 %\n",
    "sword !\n",
    "$comment\n#5\n$end\n",
    "$dumpoff x! $end\n",
};
static const char *const endings[] = {"#",
                                      "1?\n#999999999999\n",
                                      "#1\n",
                                      "#99999999999x\n",
                                      "b2 %\n#999999999999\n",
                                      "#99999999999999999999999\n"};
static const char *const scales[] = {"1ns", "1ps", "100fs", "2.5us"};

static char *write_dump(int number, const char *before_stamps)
{
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    fprintf(out,
            "$timescale %s $end $var wire 1 ! a $end $var wire 1 \" b $end $var wire 3 %% v $end "
            "$var wire 1 # other $end $var real 64 r volts $end $enddefinitions $end\n",
            scales[number / 6 % COUNT_OF(scales)]);
    uint64_t seed = (uint64_t)number;
    uint64_t rarity = number % 3 == 0 ? 40 : 1500;
    uint64_t time = 0;
    for (int i = 0; i < INSTANTS; i++) {
        time += test_random(&seed) % rarity == 0 ? 0 : 1 + time / 800;
        const char *changes = test_random(&seed) % rarity == 0
                                  ? unusual[test_random(&seed) % COUNT_OF(unusual)]
                                  : usual[test_random(&seed) % COUNT_OF(usual)];
        fprintf(out, "%s#%" PRIu64 "%s%s", before_stamps, time,
                number % 2 == 0 || changes[0] == '\0' ? "\n" : " ", changes);
    }
    fputs(endings[number % COUNT_OF(endings)], out);
    fclose(out);
    return text;
}

/* Samples, marks and the end, in three texts, since blocks may be cut anywhere. */
typedef struct {
    char *samples, *marks;
    failure end;
} reading;

static reading read_dump(const char *text)
{
    static const wave_tap taps[] = {{0, 0, 0}, {1, 0, 1}, {2, 0, 2}, {2, 2, 3}, {0, 0, 4}};
    reading result = {0};
    size_t sizes[2];
    FILE *samples = open_memstream(&result.samples, &sizes[0]);
    FILE *marks = open_memstream(&result.marks, &sizes[1]);
    wave *file = must_open(text);
    ck_assert(file->start(file, taps, COUNT_OF(taps), 0x8000, false, &result.end));
    for (source_status status = SOURCE_READY; status == SOURCE_READY;) {
        wave_block block;
        status = file->next(file, &block, &result.end);
        for (size_t i = 0; i < block.count; i++) {
            fprintf(samples, "%" PRId64 ":%X ", block.samples[i].time, block.samples[i].pins);
        }
        for (const wave_mark *mark; (mark = wave_marks_first(file->marks)) != NULL;) {
            fprintf(marks, "%" PRId64 ":%d:%X ", mark->time, mark->kind, mark->lanes);
            file->marks->taken++;
        }
    }
    fprintf(marks, "end %" PRId64 ", cut in %" PRIu64, file->end, file->cut_line);
    file->close(file);
    fclose(samples);
    fclose(marks);
    return result;
}

START_TEST(instants_give_what_words_give)
{
    char *texts[] = {write_dump(_i, ""), write_dump(_i, " ")};
    reading readings[] = {read_dump(texts[0]), read_dump(texts[1])};
    ck_assert_uint_gt(strlen(readings[1].samples), INSTANTS);
    ck_assert(strcmp(readings[0].samples, readings[1].samples) == 0);
    ck_assert(strcmp(readings[0].marks, readings[1].marks) == 0);
    ck_assert_str_eq(readings[0].end.message, readings[1].end.message);
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        free(texts[i]);
        free(readings[i].samples);
        free(readings[i].marks);
    }
}
END_TEST

TCase *instant_tests(void)
{
    TCase *tests = tcase_create("instants");
    tcase_set_timeout(tests, 120);
    tcase_add_loop_test(tests, instants_give_what_words_give, 0, 24);
    return tests;
}
