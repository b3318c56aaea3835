/* Inputs reach the readers as blobs alone, as they do in a browser. */
#include <string.h>

#include "playback/capture.h"
#include "readers/choose.h"
#include "test_main.h"

static failure error;

/* A VCD that exists only as its callback: a header, then a clock with lines of equal length. */
#define HEADER "$timescale 1ns $end $var wire 1 ! clk $end $enddefinitions $end\n"
enum { HEADER_SIZE = sizeof HEADER - 1, LINE_SIZE = 12, LINES = 100000 };
static size_t largest_read;

static bool make_up_bytes(blob *self, uint64_t offset, void *into, size_t room, size_t *got,
                          failure *unused)
{
    (void)unused;
    largest_read = room > largest_read ? room : largest_read;
    char line[32] = "";
    const char *from = line;
    if (offset < HEADER_SIZE) {
        from = &HEADER[offset];
    } else if (offset < self->size) {
        unsigned number = (unsigned)((offset - HEADER_SIZE) / LINE_SIZE);
        snprintf(line, sizeof line, "#%07u %u!\n", number, number % 2);
        from += (offset - HEADER_SIZE) % LINE_SIZE;
    }
    *got = strnlen(from, room);
    memcpy(into, from, *got);
    return true;
}

START_TEST(a_long_blob_is_read_a_little_at_a_time)
{
    blob *file = blob_create(sizeof *file, "clock.vcd", HEADER_SIZE + LINES * LINE_SIZE, &error);
    file->read_at = make_up_bytes;
    char listing[200] = "";
    FILE *out = fmemopen(listing, sizeof listing, "w");
    ck_assert(capture_list_stream_signals(stream_open_blob(file, &error), NULL, out, &error));
    fclose(out);
    ck_assert_msg(strstr(listing, " 99999  1         clk"), "%s", listing);
    ck_assert_uint_lt(largest_read, LINES * LINE_SIZE / 4);
}
END_TEST

START_TEST(a_script_plays_and_a_path_is_refused)
{
    source_options options = {.config.module = oledsim_module_find(NULL)};
    source *input = capture_open_stream(stream_open_memory("typed", "cmd AF\n", 7, &error), NULL,
                                        &options, &error);
    ck_assert_str_eq(input->format, "bus script");
    source_event event;
    ck_assert_int_eq(input->next(input, &event, &error), SOURCE_READY);
    input->close(input);
    ck_assert_ptr_null(capture_open("/dev/null", &options, &error));
    ck_assert_str_eq(error.message, "/dev/null: this build of oledsim cannot open files by name");
}
END_TEST

/* A format of this test's own, added by the recipe in docs/architecture.md. */
static reader_match probe_greeting(const reader_input *input)
{
    return reader_head_begins(input, "HELLO") ? MATCH_SURE : MATCH_NONE;
}

static bool open_greeting(const reader_input *input, opened_input *opened, failure *why)
{
    static source greeting;
    opened->bytes = &greeting;
    blob *whole = stream_to_blob(input->in, why);
    ck_assert_uint_eq(whole->size, strlen("HELLO\n"));
    blob_close(whole);
    stream_close(input->in);
    return true;
}

static const char *format_of(const char *bytes, size_t size)
{
    static const format_reader greeting_reader = {"greeting", READS_TEXT, probe_greeting,
                                                  open_greeting};
    const format_reader *readers[32] = {&greeting_reader};
    for (size_t i = 0; format_readers[i] != NULL; i++) {
        readers[i + 1] = format_readers[i];
    }
    reader_input input = {
        .in = stream_open_memory("m", bytes, size, &error), .name = "m", .file_name = ""};
    opened_input opened;
    const format_reader *reader = readers_open(readers, input, &opened, &error);
    return reader != NULL ? reader->name : error.message;
}

START_TEST(a_new_format_needs_only_its_reader)
{
    ck_assert_str_eq(format_of("HELLO\n", 6), "greeting");
    ck_assert_str_eq(format_of("\xFF\xFEH\0E\0L\0L\0O\0\n\0", 14), "greeting");
    ck_assert_str_eq(format_of("cmd AF\n", 7), "bus script");
}
END_TEST

Suite *test_suite(void)
{
    TCase *tests = tcase_create("no platform");
    tcase_set_timeout(tests, 120);
    tcase_add_test(tests, a_long_blob_is_read_a_little_at_a_time);
    tcase_add_test(tests, a_script_plays_and_a_path_is_refused);
    tcase_add_test(tests, a_new_format_needs_only_its_reader);
    Suite *suite = suite_create("no platform");
    suite_add_tcase(suite, tests);
    return suite;
}
