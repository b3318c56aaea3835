#include "test_vcd.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* One line, so that a body's first line is the file's second. */
#define SIGNALS                                                                                    \
    "$var wire 1 ! a $end $var wire 3 # v $end $var wire 1 $ other $end $var real 64 r volts "     \
    "$end $var string 0 s text $end $var wire 1 !! aa $end $var wire 1 $$ bb $end "                \
    "$enddefinitions $end\n"

/* a, then v from left to right */
static const wave_tap taps[] = {{0, 0, 0}, {1, 2, 1}, {1, 1, 2}, {1, 0, 3}};

static char level_of(uint32_t pins, int lane)
{
    return "01xz"[(pins >> lane & 1) | (pins >> (15 + lane) & 2)];
}

/* "TIME:LEVELS " for each sample and then "end TIME", or else the failure. */
static const char *describe_pass(wave *file)
{
    static failure result;
    char *out = result.message;
    ck_assert(file->start(file, taps, COUNT_OF(taps), 0, false, &result));
    for (wave_block block;;) {
        source_status status = file->next(file, &block, &result);
        if (status == SOURCE_ENDED) {
            out += sprintf(out, "end %" PRId64, file->end);
        }
        if (status == SOURCE_ENDED && file->cut_line > 0) {
            sprintf(out, ", cut in %" PRIu64, file->cut_line);
        }
        if (status != SOURCE_READY) {
            return result.message;
        }
        for (const oledsim_sample *at = block.samples; at < block.samples + block.count; at++) {
            out += sprintf(out, "%" PRId64 ":%c%c%c%c ", at->time, level_of(at->pins, 0),
                           level_of(at->pins, 1), level_of(at->pins, 2), level_of(at->pins, 3));
        }
    }
}

static const struct {
    const char *timescale, *body, *expected;
} bodies[] = {
    {"1ps", "#0 0! b101 # #5 1! #9\n", "0:0101 5:1101 end 9"},
    {"1ps", "", "0:xxxx end 0"},
    {"1ps", "#7 #8 1!\n", "7:xxxx 8:1xxx end 8"},
    {"1ps", "$dumpvars 0! b0 # $end #50 1!\n", "0:0000 50:1000 end 50"},
    {"1ps", "0! b0 # #0 1! #4\n", "0:1000 end 4"},
    {"1ns", "0! #-20 b0 # #-3 1! #2 0!\n", "-20000:0000 -3000:1000 2000:0000 end 2000"},
    /* One instant is one sample, so a pulse of no width is none. */
    {"1ps", "#0 0! #1 1! #1 0! #2 1! #2 b1 # #3 1$ 1!\n", "0:0xxx 2:1001 end 3"},
    {"1ps", "#0 b1 # #1 bx1 # #2 bZ # #3 b10 # #4 1# #5 x#\n",
     "0:x001 1:xxx1 2:xzzz 3:x010 4:x001 5:xxxx end 5"},
    {"1ps", "#0 H! bLH- # #1 u! BWzU # #2 l! #3 Z! #4 b1 ! #5 0 !\n",
     "0:101x 1:xxzx 2:0xzx 3:zxzx 4:1xzx 5:0xzx end 5"},
    {"1ps", "#0 1! #1 r1.5 r sa\\040b s s s b1 $ $comment #9 0! $end #2\n", "0:1xxx end 2"},
    {"1ps", "#0 1! b0 # #5 $dumpoff $end #9 $dumpon 0! b1 # $end $vcdclose #9 $end\n",
     "0:1000 9:0001 end 9"},
    {"1 fs", "#0 0! #1499 1! #2500 0! #2600 1! #18000000000000000000 0!\n",
     "0:0xxx 1:1xxx 18000000000000000:0xxx end 18000000000000000"},
    {"1ns", "#0 0! #3.0 1! #4.25 0!\n", "0:0xxx 3000:1xxx 4250:0xxx end 4250"},
    {"41.6667ns", "#0 0! #1 #3 1!\n", "0:0xxx 125000:1xxx end 125000"},
    {"100 S", "#0 0! #1 #2 1!\n", "0:0xxx 200000000000000:1xxx end 200000000000000"},
    /* No line ending, but nothing that could be misread. */
    {"1ps", "#0 0! #10 #11", "0:0xxx end 11"},
    {"1ps", "#0 0! #10 b1 #", "0:0xxx 10:0001 end 10"},
    {"1ps", "#0 0! #10 1$", "0:0xxx end 10"},

    {"1ps", "#0 0!\n#10\n#1", "0:0xxx end 10, cut in 4"},
    {"1ps", "#0 0!\n#10\n1", "0:0xxx end 10, cut in 4"},
    {"1ps", "#0 0!\n#10\n1!", "0:0xxx end 10, cut in 4"},
    {"1ps", "#0 0!\n#10\nb10 ", "0:0xxx end 10, cut in 4"},
    {"1ps", "#0\n$comment\nx\n", "0:xxxx end 0, cut in 3"},
    {"1ns", "#0 #10\r\n#9\r\n", "t.vcd:3: \"#9\" takes time back from 10 ns to 9 ns"},
    {"1ps", "#0 #1\n#1x\n", "t.vcd:3: \"#1x\" is not a time"},
    {"1s", "#0 #1\n#2305844\n", "t.vcd:3: #2305844 is beyond the limit of 26 days"},
    {"1ps", "#0 #1\n1?\n", "t.vcd:3: \"1?\" changes a signal that no $var declares"},
    {"1ps", "#0 #1\nb1 ???\n", "t.vcd:3: \"b1 ???\" changes a signal that no $var declares"},
    {"1ps", "#0 #1\nb121 #\n", "t.vcd:3: \"121\" is not made of 0, 1, x and z"},
    {"1ps", "#0 #1\nb #\n", "t.vcd:3: \"\" is not made of 0, 1, x and z"},
    {"1ps", "#0 #1\nPASS\n", "t.vcd:3: \"PASS\" is neither a time nor a value"},
    {"1ps", "#0 #1\n$date\n", "t.vcd:3: \"$date\" comes after the end of the header"},
};

START_TEST(bodies_give_samples_or_a_placed_error)
{
    char text[600];
    snprintf(text, sizeof text, "$timescale %s $end " SIGNALS "%s", bodies[_i].timescale,
             bodies[_i].body);
    wave *file = must_open(text);
    for (int pass = 0; pass < 2; pass++) {
        ck_assert_str_eq(describe_pass(file), bodies[_i].expected);
    }
    file->close(file);
}
END_TEST

START_TEST(reals_are_analog)
{
    wave *file = must_open("$timescale 1ps $end " SIGNALS "#0 r0 r 0! #1 r3.3 r #2 r3.30 r #3 1! "
                           "#4 rNaN r #5 r-1,5e-1 r\n");
    const wave_tap mixed[] = {{0, 0, 0}, {3, 0, 15}, {0, 0, 4}};
    failure error;
    wave_block block;
    ck_assert(file->start(file, mixed, COUNT_OF(mixed), 0x0101, true, &error));
    ck_assert_int_eq(file->next(file, &block, &error), SOURCE_READY);
    const oledsim_sample samples[] = {{0, 0x100}, {1, 0x100}, {3, 0x111}, {5, 0x111}};
    const float volts[] = {0, 3.3F, 3.3F, -0.15F};
    ck_assert_uint_eq(block.count, COUNT_OF(samples));
    for (size_t i = 0; i < block.count; i++) {
        ck_assert_int_eq(block.samples[i].time, samples[i].time);
        ck_assert_uint_eq(block.samples[i].pins, samples[i].pins);
        ck_assert_float_eq(block.volts[i][15], volts[i]);
    }
    file->close(file);
}
END_TEST

START_TEST(edges_are_changes_that_last)
{
    wave *file = must_open(SIGNALS "#0 0! b1 # r1 r #1 1! 0! b001 # sx s #2 1! b10 # r2 r 1$\n"
                                   "#3 1! bx # sy s #4 z! bxxx #\n");
    uint64_t edges[7];
    const uint64_t expected[] = {2, 2, 0, 1, 1, 0, 0};
    failure error;
    ck_assert(file->count_edges(file, edges, &error));
    ck_assert_mem_eq(edges, expected, sizeof expected);
    file->close(file);
}
END_TEST

#define RANDOM_NETS 300
#define RANDOM_STEPS 200000 /* enough to go round the ring of blocks read ahead */

typedef struct {
    char *text;
    size_t size, lines;
    oledsim_sample expected[RANDOM_STEPS + 1];
    size_t count;
} random_dump;

static void print_code(FILE *out, int net)
{
    fprintf(out, "%.*s%c%.*s", net % 3 == 0 ? net % 13 : 0, "#$b1zzzzzzzzzzzz", '!' + net % 94,
            net / 94, "~~~");
}

/* Net n drives lane n, for the first 16. Every third is a vector, whose bit 1 is tapped. */
static void write_random_dump(random_dump *dump, uint64_t seed)
{
    static const char *const gaps[] = {"\n", " ", "\r\n", "\t  \n\n"};
    FILE *out = open_memstream(&dump->text, &dump->size);
    for (int net = 0; net < RANDOM_NETS; net++) {
        fprintf(out, "$var wire %d ", net % 3 == 1 ? 3 : 1);
        print_code(out, net);
        fprintf(out, " n%d $end\n", net);
    }
    fputs("$timescale 1ps $end $enddefinitions $end\n", out);
    oledsim_sample now = {0, OLEDSIM_X(0xFFFF)};
    for (int step = 0; step < RANDOM_STEPS; step++) {
        fprintf(out, "#%" PRId64 "\n", now.time);
        for (int64_t left = test_random_between(&seed, 0, 3); left > 0; left--) {
            int net = (int)test_random_between(&seed, 0, left == 2 ? RANDOM_NETS - 1 : 15);
            uint32_t level = test_random(&seed) % 4;
            fprintf(out, net % 3 == 1 ? "b%c1 " : "%c", "01xz"[level]);
            print_code(out, net);
            fputs(gaps[test_random(&seed) % COUNT_OF(gaps)], out);
            if (net < WAVE_LANES) {
                now.pins &= ~OLEDSIM_Z(1U << net);
                now.pins |= (level & 1) << net | (level >> 1) << (16 + net);
            }
        }
        if (dump->count == 0 || dump->expected[dump->count - 1].pins != now.pins) {
            dump->expected[dump->count++] = now;
        }
        now.time += 1 + now.time / 6000; /* through every length up to 18 digits */
    }
    fputs("1undeclared\n", out);
    fclose(out);
    for (size_t at = 0; at < dump->size; at++) {
        dump->lines += dump->text[at] == '\n';
    }
}

static source_status compare_pass(wave *file, const random_dump *dump, size_t enough, bool last,
                                  failure *error)
{
    wave_tap all[WAVE_LANES];
    for (int lane = 0; lane < WAVE_LANES; lane++) {
        all[lane] = (wave_tap){(size_t)lane, lane % 3 == 1, lane};
    }
    ck_assert(file->start(file, all, WAVE_LANES, 0, last, error));
    size_t seen = 0;
    source_status status = SOURCE_READY;
    for (wave_block block; seen < enough && (status = file->next(file, &block, error)) == 0;) {
        size_t same = 0;
        while (same < block.count && seen < dump->count &&
               block.samples[same].time == dump->expected[seen].time &&
               block.samples[same].pins == dump->expected[seen].pins) {
            same++;
            seen++;
        }
        ck_assert_uint_eq(same, block.count);
    }
    ck_assert(status != SOURCE_ENDED || seen == dump->count);
    return status;
}

START_TEST(a_long_random_dump_reads_as_it_was_written)
{
    random_dump *dump = calloc(1, sizeof *dump);
    write_random_dump(dump, 2024 + _i);
    failure error;
    wave *file = try_open(dump->text, dump->size - strlen("1undeclared\n"), &error);
    ck_assert_int_eq(compare_pass(file, dump, 20000, false, &error), SOURCE_READY);
    ck_assert_int_eq(compare_pass(file, dump, SIZE_MAX, _i, &error), SOURCE_ENDED);
    ck_assert_double_eq(file->progress(file), 1);
    file->close(file);

    file = must_open(dump->text);
    ck_assert_int_eq(compare_pass(file, dump, SIZE_MAX, _i, &error), SOURCE_FAILED);
    char place[40];
    snprintf(place, sizeof place, "t.vcd:%zu: ", dump->lines);
    assert_contains(error.message, place);
    file->close(file);

    file = must_open(dump->text);
    ck_assert_int_eq(compare_pass(file, dump, 1, _i, &error), SOURCE_READY);
    file->close(file);
    free(dump->text);
    free(dump);
}
END_TEST

static void send_text(int fd, const char *text)
{
    ck_assert_int_eq(write(fd, text, strlen(text)), strlen(text));
}

START_TEST(the_last_pass_follows_a_pipe)
{
    int ends[2];
    ck_assert_int_eq(pipe(ends), 0);
    send_text(ends[1], "$timescale 1ps $end " SIGNALS "#0 0! #5 1! b1");
    char path[32];
    snprintf(path, sizeof path, "/dev/fd/%d", ends[0]);
    failure error;
    wave_block block;
    wave *file = vcd_open(stream_open(path, &error), &error);
    ck_assert(file->start(file, taps, COUNT_OF(taps), 0, true, &error));
    ck_assert_int_eq(file->next(file, &block, &error), SOURCE_READY);
    ck_assert_uint_eq(block.count, 1);
    ck_assert_int_eq(file->next(file, &block, &error), SOURCE_PENDING);

    send_text(ends[1], "0 # #6\n");
    close(ends[1]);
    ck_assert_int_eq(file->next(file, &block, &error), SOURCE_READY);
    ck_assert_uint_eq(block.samples->pins, 0x5);
    ck_assert_int_eq(file->next(file, &block, &error), SOURCE_ENDED);
    file->close(file);
    close(ends[0]);
}
END_TEST

TCase *body_tests(void)
{
    TCase *tests = tcase_create("body");
    tcase_set_timeout(tests, 120);
    tcase_add_loop_test(tests, bodies_give_samples_or_a_placed_error, 0, COUNT_OF(bodies));
    tcase_add_test(tests, reals_are_analog);
    tcase_add_test(tests, edges_are_changes_that_last);
    tcase_add_loop_test(tests, a_long_random_dump_reads_as_it_was_written, 0, 2);
    tcase_add_test(tests, the_last_pass_follows_a_pipe);
    return tests;
}
