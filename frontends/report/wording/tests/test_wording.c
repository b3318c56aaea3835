#include <stdio.h>
#include <string.h>

#include "test_main.h"

#include "config/rule_book.h"
#include "report/wording/finding_text.h"

static finding_text text;

static void describe(const char *module, oledsim_bus bus, oledsim_occurrence occurrence)
{
    finding_describe(&(oledsim_config){.module = oledsim_module_find(module), .bus = bus},
                     &occurrence, &text);
}

START_TEST(every_cause_has_a_message_and_a_whole_hint)
{
    for (oledsim_cause cause = 0; cause < 256; cause++) {
        if (oledsim_cause_rule(cause) == NULL) {
            ck_assert_int_ge(cause, OLEDSIM_CAUSE_COUNT);
            continue;
        }
        describe("ssd1306", OLEDSIM_BUS_SPI4,
                 (oledsim_occurrence){.cause = cause, .rule = "timing.tDSW", .detail = {1, 2, 1}});
        ck_assert_msg(strlen(text.message) > 10 && strlen(text.hint) > 10, "cause %d", cause);
        ck_assert_msg(text.hint[strlen(text.hint) - 1] == '.', "%s", text.hint);
    }
}
END_TEST

START_TEST(every_row_of_every_table_has_a_rule)
{
    oledsim_limit rows[OLEDSIM_MAX_LIMITS];
    for (size_t i = 0; i < oledsim_catalogue_count() * OLEDSIM_BUS_COUNT * 2; i++) {
        size_t count = oledsim_module_limits(oledsim_catalogue_at(i / 2 / OLEDSIM_BUS_COUNT),
                                             (oledsim_bus)(i / 2 % OLEDSIM_BUS_COUNT),
                                             (oledsim_limits)(i % 2), rows);
        while (count-- > 0) {
            char rule[32];
            snprintf(rule, sizeof rule, "timing.%s", rows[count].symbol);
            ck_assert_msg(rule_book_find(rule) != NULL, "%s", rule);
        }
    }
}
END_TEST

START_TEST(the_manual_lists_every_rule)
{
    static char page[65536];
    FILE *in = fopen(SOURCE_ROOT "/docs/rules.md", "r");
    ck_assert_ptr_nonnull(in);
    ck_assert_uint_lt(fread(page, 1, sizeof page - 1, in), sizeof page - 1);
    fclose(in);
    for (size_t i = 0; i < rule_book_count(); i++) {
        const rule_entry *rule = rule_book_at(i);
        bool is_generic =
            strncmp(rule->name, "timing.", 7) == 0 && strcmp(rule->severity, "error") == 0;
        char row[96];
        snprintf(row, sizeof row, "| `%s` | %s |", rule->name, rule->severity);
        ck_assert_msg(is_generic || strstr(page, row) != NULL, "%s", row);
    }
}
END_TEST

START_TEST(a_wrong_address_is_explained)
{
    static const struct {
        int seen, strap;
        const char *hint;
    } cases[] = {{0x78, 0, "78h is the 8-bit form: use 3Ch"},
                 {0x7A, 0, "7Ah is the 8-bit form: use 3Dh"},
                 {0x1E, 0, "give it 78h"},
                 {0x3D, 0x3C, "Send to 3Ch"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        describe("ssd1306", OLEDSIM_BUS_I2C,
                 (oledsim_occurrence){.cause = OLEDSIM_CAUSE_WRONG_ADDRESS,
                                      .detail = {cases[i].seen, cases[i].strap}});
        ck_assert_msg(strstr(text.hint, cases[i].hint) != NULL, "%s", text.hint);
    }
}
END_TEST

START_TEST(an_unknown_opcode_names_its_chips_and_what_its_argument_did)
{
    describe("sh1106", OLEDSIM_BUS_I2C,
             (oledsim_occurrence){
                 .cause = OLEDSIM_CAUSE_UNKNOWN_COMMAND,
                 .detail = {0x8D, 1 << OLEDSIM_CHIP_SSD1306 | 1 << OLEDSIM_CHIP_SSD1315, 1},
                 .command = {0x8D, 0x14},
                 .command_length = 2});
    ck_assert_ptr_nonnull(strstr(text.hint, "\"charge pump\" on the SSD1306 and SSD1315"));
    ck_assert_ptr_eq(strstr(text.hint, "Send AD 8B"), text.hint);
    ck_assert_ptr_null(strstr(text.hint, "harmless"));
    ck_assert_str_eq(text.during, "command 8D 14 (unknown to the SH1106)");
}
END_TEST

START_TEST(a_harmless_stray_does_not_hide_a_harmful_one)
{
    describe("sh1106", OLEDSIM_BUS_I2C,
             (oledsim_occurrence){.cause = OLEDSIM_CAUSE_UNKNOWN_COMMAND,
                                  .detail = {0x21, 1 << OLEDSIM_CHIP_SSD1306, 2},
                                  .command = {0x21, 0x00, 0x7F},
                                  .command_length = 3});
    ck_assert_ptr_nonnull(strstr(text.hint, "7Fh runs as an opcode (start line 63)."));
}
END_TEST

START_TEST(a_wrapped_end_names_what_it_became_and_the_most_it_may_be)
{
    describe("ssd1306", OLEDSIM_BUS_I2C,
             (oledsim_occurrence){.cause = OLEDSIM_CAUSE_WRAPPED_END,
                                  .detail = {1, 131, 127},
                                  .command = {0x21, 0x00, 0x83},
                                  .command_length = 3});
    ck_assert_str_eq(text.message, "argument 2 of 21h is 131, which wraps to 3");
    ck_assert_ptr_nonnull(strstr(text.hint, "at most 127 (7Fh)"));
}
END_TEST

START_TEST(data_without_a_single_command_point_at_dc)
{
    describe("ssd1306", OLEDSIM_BUS_SPI4, (oledsim_occurrence){.cause = OLEDSIM_CAUSE_NEVER_ON});
    ck_assert_ptr_nonnull(strstr(text.hint, "D/C#"));
}
END_TEST

static void describe_in_run(unsigned facts, oledsim_occurrence occurrence)
{
    oledsim *sim = oledsim_open("ssd1306", OLEDSIM_BUS_SPI4);
    oledsim_declare(sim, facts);
    finding_describe_in(sim, &occurrence, &text);
    oledsim_destroy(sim);
}

enum { RUN = OLEDSIM_RUN_IS_LIVE, BENCH = OLEDSIM_RUN_IS_LIVE | OLEDSIM_RUN_IS_BENCH };

START_TEST(hints_name_only_options_that_the_run_has)
{
    static const char *const only_for_files[] = {"assume-init", "resolution", "oledsim decode"};
    for (int i = 0; i < 3 * 256; i++) {
        oledsim_occurrence occurrence = {
            .cause = i / 3, .rule = "timing.tR", .detail = {i % 3, 2, i % 2}};
        if (oledsim_cause_rule(occurrence.cause) == NULL) {
            continue;
        }
        describe_in_run(RUN, occurrence);
        for (size_t k = 0; k < COUNT_OF(only_for_files); k++) {
            ck_assert_msg(strstr(text.hint, only_for_files[k]) == NULL, "%s", text.hint);
        }
        describe_in_run(BENCH, occurrence);
        ck_assert_msg(strlen(text.hint) > 10 && strstr(text.hint, "--") == NULL, "%s", text.hint);
    }
}
END_TEST

START_TEST(a_bench_is_told_its_plusarg)
{
    oledsim_occurrence rows = {.cause = OLEDSIM_CAUSE_COM_LAYOUT, .detail = {32, 0x02, 0x12}};
    describe_in_run(BENCH, rows);
    ck_assert_ptr_nonnull(strstr(text.hint, "Say +oledsim+module=ssd1306-091-white."));
    describe_in_run(RUN, rows);
    ck_assert_ptr_nonnull(strstr(text.hint, "Say --module ssd1306-091-white."));
}
END_TEST

START_TEST(unlikely_times_point_at_the_time_base)
{
    oledsim_occurrence clock = {.rule = "timing.tcycle", .detail = {2, 100 * OLEDSIM_NS, 1}};
    describe_in_run(0, clock);
    ck_assert_ptr_nonnull(strstr(text.hint, "--tick"));
    describe_in_run(BENCH, clock);
    ck_assert_ptr_nonnull(strstr(text.hint, "+oledsim+tick"));
    describe_in_run(RUN, clock);
    ck_assert_ptr_null(strstr(text.hint, "tick"));
    describe_in_run(0,
                    (oledsim_occurrence){.rule = "timing.tDHW", .detail = {0, 15 * OLEDSIM_NS, 1}});
    ck_assert_ptr_nonnull(strstr(text.hint, "--resolution"));
}
END_TEST

START_TEST(a_new_idle_level_is_named_first)
{
    describe("sh1106", OLEDSIM_BUS_SPI4,
             (oledsim_occurrence){.cause = OLEDSIM_CAUSE_PARTIAL_BYTE, .detail = {1, 8, 1}});
    ck_assert_ptr_eq(strstr(text.hint, "SCLK moved to a new idle level"), text.hint);
}
END_TEST

Suite *test_suite(void)
{
    return TEST_SUITE("wording", every_cause_has_a_message_and_a_whole_hint,
                      every_row_of_every_table_has_a_rule, the_manual_lists_every_rule,
                      a_wrong_address_is_explained,
                      an_unknown_opcode_names_its_chips_and_what_its_argument_did,
                      a_harmless_stray_does_not_hide_a_harmful_one,
                      a_wrapped_end_names_what_it_became_and_the_most_it_may_be,
                      data_without_a_single_command_point_at_dc,
                      hints_name_only_options_that_the_run_has, a_bench_is_told_its_plusarg,
                      unlikely_times_point_at_the_time_base, a_new_idle_level_is_named_first);
}
