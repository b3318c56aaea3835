#include "test_vcd.h"

#include <string.h>

wave *try_open(const char *text, size_t size, failure *error)
{
    stream *in = stream_open_memory("t.vcd", text, size, error);
    return in == NULL ? NULL : vcd_open(in, error);
}

wave *must_open(const char *text)
{
    failure error = {0};
    wave *file = try_open(text, strlen(text), &error);
    ck_assert_msg(file != NULL, "%s", error.message);
    return file;
}

void assert_contains(const char *text, const char *part)
{
    ck_assert_msg(strstr(text, part) != NULL, "\"%s\" lacks \"%s\"", text, part);
}

Suite *test_suite(void)
{
    Suite *suite = suite_create("vcd");
    suite_add_tcase(suite, header_tests());
    suite_add_tcase(suite, body_tests());
    suite_add_tcase(suite, scan_tests());
    suite_add_tcase(suite, instant_tests());
    return suite;
}
