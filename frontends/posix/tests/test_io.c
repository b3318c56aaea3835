#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define ZLIB_CONST
#include <zlib.h>

#include "base/decimal.h"
#include "base/limits.h"
#include "base/lines.h"
#include "posix/descriptor.h"
#include "posix/files.h"
#include "test_main.h"

#define BIG 700000 /* several buffers */
#define BYTES(literal) (literal), sizeof(literal) - 1

static failure error;
static char big[BIG];
static char packed[BIG];

static void assert_failure(const char *part)
{
    ck_assert_msg(strstr(error.message, part), "\"%s\" lacks \"%s\"", error.message, part);
}

static void fill_big(void)
{
    uint64_t seed = 3;
    for (size_t i = 0; i < BIG; i++) {
        big[i] = (char)('a' + test_random(&seed) % 4);
    }
}

static size_t pack(const char *bytes, size_t size, char *out)
{
    z_stream z = {.next_in = (const Bytef *)bytes, .avail_in = size, .avail_out = BIG};
    z.next_out = (Bytef *)out;
    ck_assert_int_eq(deflateInit2(&z, 1, Z_DEFLATED, 31, 8, Z_DEFAULT_STRATEGY), Z_OK);
    ck_assert_int_eq(deflate(&z, Z_FINISH), Z_STREAM_END);
    deflateEnd(&z);
    return z.total_out;
}

static stream *open_descriptor(int fd)
{
    char path[32];
    snprintf(path, sizeof path, "/dev/fd/%d", fd);
    stream *in = stream_open(path, &error);
    close(fd);
    return in;
}

static int file_of(const char *bytes, size_t size)
{
    int fd = descriptor_temporary();
    ck_assert(descriptor_write(fd, bytes, size));
    return fd;
}

static int pipe_of(const char *bytes, size_t size)
{
    int ends[2];
    ck_assert_int_eq(pipe(ends), 0);
    if (fork() == 0) {
        close(ends[0]);
        _exit(!descriptor_write(ends[1], bytes, size));
    }
    close(ends[1]);
    return ends[0];
}

enum { MEMORY, FILE_, PIPE, GZIP_FILE, GZIP_PIPE, CHILD, KIND_COUNT };

static stream *open_big(int kind)
{
    /* Two members and padding. */
    size_t size = pack(big, 1000, packed);
    size += pack(big + 1000, BIG - 1000, packed + size) + 10;
    if (kind == CHILD) {
        blob *input = blob_open_memory("input", big, BIG, &error);
        stream *in = stream_open_child("child", (const char *[]){"cat", NULL}, input, &error);
        blob_close(input);
        return in;
    }
    return kind == MEMORY      ? stream_open_memory("memory", big, BIG, &error)
           : kind == FILE_     ? open_descriptor(file_of(big, BIG))
           : kind == PIPE      ? open_descriptor(pipe_of(big, BIG))
           : kind == GZIP_FILE ? open_descriptor(file_of(packed, size))
                               : open_descriptor(pipe_of(packed, size));
}

static void assert_reads_big(stream *in, size_t size)
{
    static char copy[BIG + 1];
    size_t got = 0;
    ck_assert_msg(stream_read(in, copy, size + (size == BIG), &got, &error), "%s", error.message);
    ck_assert_uint_eq(got, size);
    ck_assert_uint_eq(stream_offset(in), size);
    ck_assert(memcmp(copy, big, size) == 0);
}

START_TEST(every_kind_reads_peeks_and_rewinds)
{
    stream *in = open_big(_i);
    ck_assert_int_eq(stream_is_pipe(in), _i == PIPE || _i == GZIP_PIPE);
    ck_assert_int_eq(stream_may_stall(in), stream_is_pipe(in));
    const size_t passes[] = {10, BIG / 2, BIG / 4, 3 * BIG / 4};
    for (size_t i = 0; i < COUNT_OF(passes); i++) {
        assert_reads_big(in, passes[i]);
        ck_assert(stream_rewind(in, &error));
    }
    stream_last_pass(in);
    stream_window window;
    ck_assert(stream_peek(in, BIG / 2, &window, &error));
    ck_assert_uint_ge(window.size, BIG / 2);
    ck_assert_int_eq(window.bytes[window.size + STREAM_PADDING - 1], 0);
    assert_reads_big(in, BIG);
    ck_assert_double_eq(stream_progress(in), _i == MEMORY || _i == FILE_ || _i == GZIP_FILE);
    stream_close(in);
}
END_TEST

START_TEST(every_kind_gives_a_seekable_descriptor)
{
    stream *in = open_big(_i);
    int fd = stream_descriptor(in, &error);
    stream_close(in);
    ck_assert_int_eq(lseek(fd, 0, SEEK_CUR), 0);
    in = open_descriptor(fd);
    assert_reads_big(in, BIG);
    stream_close(in);
}
END_TEST

START_TEST(a_pipe_needs_its_copy_only_to_rewind)
{
    setenv("TMPDIR", "/no/such/folder", 1);
    stream *in = open_big(PIPE);
    assert_reads_big(in, BIG);
    ck_assert(!stream_rewind(in, &error));
    assert_failure("cannot keep a temporary copy in /no/such/folder");
    stream_close(in);
    unsetenv("TMPDIR");
}
END_TEST

START_TEST(inputs_that_cannot_be_opened_say_why)
{
    ck_assert_ptr_null(stream_open("/no/such.vcd", &error));
    assert_failure("/no/such.vcd: cannot open it: No such file");
    ck_assert_ptr_null(stream_open("/", &error));
    assert_failure("is a directory");
    ck_assert_ptr_null(open_descriptor(file_of("", 0)));
    assert_failure("the file is empty");
    ck_assert_ptr_null(stream_open_memory("m", packed, pack("", 0, packed), &error));
    assert_failure("m: the file is empty");
    ck_assert_ptr_null(stream_open_child("m", (const char *[]){"/no/such", NULL}, NULL, &error));
    ck_assert_int_eq(errno, ENOENT);
}
END_TEST

static bool reads_to_the_end(stream *in)
{
    stream_window window;
    bool good = in != NULL && stream_peek(in, BIG, &window, &error);
    stream_close(in);
    return good;
}

START_TEST(gzip_that_is_cut_or_damaged_fails)
{
    size_t size = pack(big, 200, packed);
    for (size_t cut = 2; cut < size; cut++) {
        ck_assert(!reads_to_the_end(stream_open_memory("m", packed, cut, &error)));
        char message[64];
        snprintf(message, sizeof message, "m: byte %zu: the gzip data is cut off", cut);
        assert_failure(message);
    }
    packed[size - 6] ^= 1; /* in its checksum */
    ck_assert(!reads_to_the_end(stream_open_memory("m", packed, size, &error)));
    assert_failure("damaged");
}
END_TEST

START_TEST(a_child_that_fails_is_quoted)
{
    const char *argv[] = {"sh", "-c", "echo fine; echo too bad >&2; exit 3", NULL};
    ck_assert(!reads_to_the_end(stream_open_child("m", argv, NULL, &error)));
    assert_failure("m: sh failed with status 3: too bad");
}
END_TEST

/* Expected: each line and "|", or "~" if it is unended; or the failure. */
static const struct {
    const char *bytes;
    size_t size;
    const char *expected;
} texts[] = {
    {BYTES("a\nb\r\nc\rd\n\n\r\ne"), "a|b|c|d|||e~"},
    {BYTES("a\r\n"), "a|"},
    {BYTES("\xEF\xBB\xBFx\n\xEF\xBB\xBFy\n\x1A"), "x|y|~"},
    {BYTES("\xEF\xBB\xBF"), ""},
    {BYTES("\xFF\xFEx\0\r\0\n\0\xB5\0\x3D\xD8\0\xDE"), "x|\xC2\xB5\xF0\x9F\x98\x80~"},
    {BYTES("\xFE\xFF\0x\xD8\0\0\n"), "x\xEF\xBF\xBD|"},
    {BYTES("x\0\n\0y\0"), "x|y~"},
    {BYTES("\0x\0\n\0y"), "x|y~"},
    {BYTES("10\xB5s \x96\n10\xC2\xB5s\n"), "10\xC2\xB5s \xE2\x80\x93|10\xC2\xB5s|"},
    {BYTES("first line\nand\0\n"), "m:2: a zero byte, which text does not have"},
    {BYTES("\xFF\xFEx\0\n\0y"), "m: byte 6: the UTF-16 text is cut off in a character"},
};

START_TEST(lines_come_as_utf8_however_they_were_saved)
{
    stream *in = stream_open_memory("m", texts[_i].bytes, texts[_i].size, &error);
    line_reader lines;
    ck_assert(lines_open(&lines, in, &error));
    for (int pass = 0; pass < 2; pass++) {
        char seen[100] = "";
        source_status status = SOURCE_READY;
        for (char *out = seen; (status = lines_next(&lines, &error)) == SOURCE_READY;) {
            out += sprintf(out, "%s%c", lines.text, lines.unended ? '~' : '|');
        }
        ck_assert_str_eq(status == SOURCE_ENDED ? seen : error.message, texts[_i].expected);
        ck_assert(lines_rewind(&lines, &error));
    }
    lines_close(&lines);
    stream_close(in);
}
END_TEST

START_TEST(a_line_may_reach_the_limit_but_not_pass_it)
{
    size_t size = 2 * LIMIT_LINE_BYTES + 2;
    char *text = memset(malloc(size), 'x', size);
    text[LIMIT_LINE_BYTES] = '\n';
    stream *in = stream_open_memory("m", text, size, &error);
    line_reader lines;
    ck_assert(lines_open(&lines, in, &error));
    ck_assert_int_eq(lines_next(&lines, &error), SOURCE_READY);
    ck_assert_uint_eq(lines.length, LIMIT_LINE_BYTES);
    ck_assert_int_eq(lines_next(&lines, &error), SOURCE_FAILED);
    assert_failure("m:2: the line is longer than the limit");
    lines_close(&lines);
    stream_close(in);
    free(text);
}
END_TEST

START_TEST(lines_follow_a_pipe)
{
    int ends[2];
    ck_assert_int_eq(pipe(ends), 0);
    ck_assert(descriptor_write(ends[1], BYTES("one\r")));
    stream *in = open_descriptor(ends[0]);
    line_reader lines;
    ck_assert(lines_open(&lines, in, &error));
    lines.follow = true;
    ck_assert_int_eq(lines_next(&lines, &error), SOURCE_READY);
    ck_assert(descriptor_write(ends[1], BYTES("\ntw")));
    ck_assert_int_eq(lines_next(&lines, &error), SOURCE_PENDING);
    ck_assert(descriptor_write(ends[1], BYTES("o\n")));
    ck_assert_int_eq(lines_next(&lines, &error), SOURCE_READY);
    ck_assert_str_eq(lines.text, "two");
    ck_assert_uint_eq(lines.number, 2);
    close(ends[1]);
    ck_assert_int_eq(lines_next(&lines, &error), SOURCE_ENDED);
    lines_close(&lines);
    stream_close(in);
}
END_TEST

START_TEST(decimal_seconds_are_exact)
{
    static const struct {
        const char *text;
        oledsim_time time;
    } cases[] = {{"0", 0},
                 {"-1.25e-3", -1250000000},
                 {"+0,5", 500000000000},
                 {".0000000000015", 2},
                 {"1.4999E-12", 1},
                 {"1234567.000000000001", 1234567000000000001},
                 {"0.00000000000000000000000000001e29", OLEDSIM_S},
                 {"1.00000000000000000000000000001", OLEDSIM_S},
                 {"1e-99999999999", 0},
                 {"1e99999999999", OLEDSIM_NONE},
                 {"2305844", OLEDSIM_NONE},
                 {"", OLEDSIM_NONE},
                 {"-.", OLEDSIM_NONE},
                 {"1e", OLEDSIM_NONE},
                 {"1.2.3", OLEDSIM_NONE},
                 {"nan", OLEDSIM_NONE}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        oledsim_time time = OLEDSIM_NONE;
        bool good = decimal_to_time(cases[i].text, strlen(cases[i].text), DECIMAL_SECONDS, &time);
        ck_assert_int_eq(good, cases[i].time != OLEDSIM_NONE);
        ck_assert_int_eq(time, cases[i].time);
    }
}
END_TEST

Suite *test_suite(void)
{
    TCase *tests = tcase_create("io");
    tcase_set_timeout(tests, 120);
    tcase_add_unchecked_fixture(tests, fill_big, NULL);
    tcase_add_loop_test(tests, every_kind_reads_peeks_and_rewinds, 0, KIND_COUNT);
    tcase_add_loop_test(tests, every_kind_gives_a_seekable_descriptor, 0, KIND_COUNT);
    tcase_add_test(tests, a_pipe_needs_its_copy_only_to_rewind);
    tcase_add_test(tests, inputs_that_cannot_be_opened_say_why);
    tcase_add_test(tests, gzip_that_is_cut_or_damaged_fails);
    tcase_add_test(tests, a_child_that_fails_is_quoted);
    tcase_add_loop_test(tests, lines_come_as_utf8_however_they_were_saved, 0, COUNT_OF(texts));
    tcase_add_test(tests, a_line_may_reach_the_limit_but_not_pass_it);
    tcase_add_test(tests, lines_follow_a_pipe);
    tcase_add_test(tests, decimal_seconds_are_exact);
    Suite *suite = suite_create("io");
    suite_add_tcase(suite, tests);
    return suite;
}
