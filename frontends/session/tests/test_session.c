/* A session with no command line and no operating system, as in a library or a browser. */
#include <stdlib.h>
#include <string.h>

#include "config/options.h"
#include "session/verdicts.h"
#include "test_main.h"

static failure error;
static option_values asked;

static void begin_options(void)
{
    ck_assert(options_init(&asked, FOR_CHECK, &error));
}

static void free_options(void)
{
    options_free(&asked);
}

static void set(const char *name, const char *value)
{
    ck_assert_msg(options_set_named(&asked, name, value, &error), "%s", error.message);
}

static void assert_report_has(const report *result, report_form form, const char *wanted)
{
    char *text = NULL;
    size_t size = 0;
    FILE *memory = open_memstream(&text, &size);
    ck_assert(report_write(result, form, memory));
    fclose(memory);
    ck_assert_msg(strstr(text, wanted) != NULL, "no %s in %.2000s", wanted, text);
    free(text);
}

START_TEST(a_blob_plays_into_two_panels_up_to_any_time)
{
    /* Each panel is switched on with all its dots lit, the second one a second after the first. */
    static const char script[] = "bus i2c 100kHz\ni2c 3C 00 8D 14 A5 AF\nwait 1s\n"
                                 "i2c 3D 00 8D 14 A5 AF\n";
    set("panel", "left");
    set("address", "3C");
    set("panel", "right");
    set("address", "3D");
    ck_assert(options_finish(&asked, &error));
    blob *bytes = blob_open_memory("two.oled", script, strlen(script), &error);
    session *checking = session_open_blob(&asked, bytes, NULL, &error);
    blob_close(bytes);
    ck_assert_msg(checking != NULL, "%s", error.message);

    ck_assert(session_run(checking, 500 * OLEDSIM_MS, &error));
    ck_assert_int_eq(oledsim_now(session_panel(checking, 1)), 500 * OLEDSIM_MS);
    ck_assert(oledsim_dot(session_panel(checking, 0), 5, 5));
    ck_assert(!oledsim_dot(session_panel(checking, 1), 5, 5));

    ck_assert(session_run(checking, OLEDSIM_NEVER, &error));
    session_finish(checking, NULL);
    assert_report_has(session_report(checking, 1), REPORT_JSON, "\"panel\": \"right\"");
    assert_report_has(session_report(checking, 1), REPORT_JSON, "\"lit_dots\": 8192");
    assert_report_has(session_report(checking, 1), REPORT_HTML, "two.oled [right]");
    session_close(checking);
}

START_TEST(pushed_events_get_a_verdict_under_the_options)
{
    set("fail-on", "warning");
    ck_assert(options_finish(&asked, &error));
    source description = {.name = "host", .config = asked.panels[0].input.config};
    session *checking = session_open(&asked, &description, NULL, &error);
    /* The SSD1306 has no command 91h. */
    session_push(checking, &(source_event){.kind = SOURCE_BYTE, .time = OLEDSIM_MS, .byte = 0x91});
    session_finish(checking, NULL);
    assert_report_has(session_report(checking, 0), REPORT_TEXT,
                      "FAIL host: 1 warning; timing was not judged");

    verdicts *reports = verdicts_open(&asked, 1, NULL, &error);
    verdicts_add(reports, checking);
    ck_assert_int_eq(verdicts_close(reports), REPORT_FAIL);
    session_close(checking);
}

START_TEST(a_bad_option_is_named)
{
    ck_assert(!options_set_named(&asked, "modul", "sh1106", &error));
    ck_assert_ptr_nonnull(strstr(error.hint, "did you mean module?"));
    ck_assert(!options_set_named(&asked, "address", "78", &error));
    ck_assert_str_eq(error.message, "address: \"78\" is neither 3C nor 3D");
}

Suite *test_suite(void)
{
    Suite *suite = suite_create("session");
    TCase *cases = tcase_create("session");
    tcase_add_checked_fixture(cases, begin_options, free_options);
    tcase_add_test(cases, a_blob_plays_into_two_panels_up_to_any_time);
    tcase_add_test(cases, pushed_events_get_a_verdict_under_the_options);
    tcase_add_test(cases, a_bad_option_is_named);
    suite_add_tcase(suite, cases);
    return suite;
}
