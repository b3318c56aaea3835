#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "test_main.h"

#include "base/output_file.h"
#include "base/text.h"
#include "base/units.h"

START_TEST(times_are_read_as_typed)
{
    static const struct {
        const char *text;
        oledsim_time time;
    } cases[] = {{"10us", 10000000},       {" 1.5 MS ", 1500000000}, {"1,5ms", 1500000000},
                 {"0,125s", 125000000000}, {"3\xC2\xB5s", 3000000},  {"0", 0},
                 {"-2ns", -2000},          {"1e3ps", 1000},          {"1h", 3600 * OLEDSIM_S}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        oledsim_time time = 1;
        ck_assert_msg(parse_time(cases[i].text, &time), "%s", cases[i].text);
        ck_assert_int_eq(time, cases[i].time);
    }
    static const char *const refused[] = {"",      "10",        "ms",    "1,000ms",
                                          "1..2s", "5 parsecs", "1e30s", "nan"};
    for (size_t i = 0; i < COUNT_OF(refused); i++) {
        oledsim_time time = 0;
        ck_assert_msg(!parse_time(refused[i], &time), "%s", refused[i]);
    }
}
END_TEST

START_TEST(rates_and_voltages_are_read_as_typed)
{
    double value = 0;
    ck_assert(parse_hertz("10486kHz", &value) && value == 10486000);
    ck_assert(parse_hertz("2 mhz", &value) && value == 2000000);
    ck_assert(!parse_hertz("0Hz", &value) && !parse_hertz("-1MHz", &value));
    ck_assert(parse_volts("12.5V", &value) && value == 12.5);
    ck_assert(!parse_volts("-1V", &value) && !parse_volts("on", &value));
}
END_TEST

START_TEST(times_are_written_exactly_or_to_four_figures)
{
    ck_assert(strcmp(format_time(91250001).text, "91.250001 us") == 0);
    ck_assert(strcmp(format_time(0).text, "0 ns") == 0);
    ck_assert(strcmp(format_time(-1050).text, "-1.05 ns") == 0);
    ck_assert(strcmp(format_time_short(91256001).text, "91.26 us") == 0);
    ck_assert(strcmp(format_time_short(999960000).text, "1 ms") == 0);
    ck_assert(strcmp(format_hertz(10486000).text, "10.486 MHz") == 0);
}
END_TEST

START_TEST(control_codes_never_reach_the_terminal)
{
    char *printed = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&printed, &size);
    text_print(out, "a\x1B[2J\xC3\xA9\xFF\xC2\x9B\xE2\x82");
    fclose(out);
    ck_assert_str_eq(printed, "a\\x1B[2J\xC3\xA9\\xFF\\xC2\\x9B\\xE2\\x82");
    free(printed);
}
END_TEST

static int entries_in(const char *folder)
{
    DIR *listing = opendir(folder);
    int count = -2;
    while (readdir(listing) != NULL) {
        count++;
    }
    closedir(listing);
    return count;
}

static char first_letter(const char *path)
{
    FILE *in = fopen(path, "r");
    int letter = fgetc(in);
    fclose(in);
    return (char)letter;
}

START_TEST(an_output_replaces_the_old_file_only_when_committed)
{
    char folder[] = "/tmp/oledsim-test-XXXXXX";
    char path[64];
    snprintf(path, sizeof path, "%s/out", mkdtemp(folder));
    output_file file;
    failure error;
    for (int commit = 1; commit >= 0; commit--) {
        ck_assert(output_open(&file, path, &error));
        fputs(commit ? "kept" : "dropped", file.stream);
        ck_assert(!commit || output_commit(&file, &error));
        output_discard(&file);
        ck_assert_int_eq(first_letter(path), 'k');
        ck_assert_int_eq(entries_in(folder), 1);
    }
    unlink(path);
    rmdir(folder);
    ck_assert(!output_open(&file, path, &error));
    ck_assert_ptr_nonnull(strstr(error.message, path));
}
END_TEST

Suite *test_suite(void)
{
    return TEST_SUITE("common", times_are_read_as_typed, rates_and_voltages_are_read_as_typed,
                      times_are_written_exactly_or_to_four_figures,
                      control_codes_never_reach_the_terminal,
                      an_output_replaces_the_old_file_only_when_committed);
}
