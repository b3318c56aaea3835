/* How breaches are counted and placed, and the command.*, scroll.* and picture.* rules. */
#include "sim/tests/rig.h"

#define ON "cmd 8D 14 A1 C8 AF;"
#define POWER_CYCLE "cmd AE; wait 1; vdd 0; res 0; wait 1; vdd on; wait 1; res 1;"

START_TEST(each_mistake_raises_its_rule_and_no_other)
{
    static const struct {
        const char *module, *program, *verdict;
    } cases[] = {
        {"ssd1306", "cmd FF", "command.unknown:warning"},
        {"sh1106", "cmd 8D 14 20 00", "command.unknown:warning command.other-chip:note"},
        {"ssd1306", "cmd AD 8B",
         "command.extension:note command.bad-argument:note command.other-chip:note"},
        {"ssd1306", "cmd DB 40 22 00 08", "command.bad-argument:warning"},
        {"ssd1309", "cmd 26 00 00 00 07 00 FF",
         "command.bad-argument:warning command.unfinished:warning"},
        {"ssd1309", "cmd FD 16 AF", "command.locked:warning"},
        {"ssd1306", "fill 00;" ON "cmd 81; data 00; cmd 7F", "command.data-in-arguments:error"},
        {"sh1106", "fill 00; cmd 04 18; data 00; cmd AF", "command.beyond-ram:warning"},
        {"ssd1315", "cmd 2C 00 00 01 07 00 7F; wait 10; cmd 2C 00 00 01 07 00 7F",
         "scroll.too-soon:warning"},
        {"ssd1315", "cmd 2C 00 00 01 07 00 7F; wait 20; cmd 2C 00 00 01 07 00 7F", ""},
        {"ssd1306", "data 00", "picture.never-on:warning"},
        {"ssd1306", "fill 00;" ON POWER_CYCLE "data 00", "picture.never-on:warning"},
        {"ssd1306", "fill 00;" ON POWER_CYCLE "cmd AE", ""},
        {"ssd1306", "res 0;" ON,
         "bus.during-reset:warning bus.no-traffic:error reset.held:warning"},
        {"ssd1306", "res 0; cmd AE; wait 1; res 1; cmd AE", "bus.during-reset:warning"},
        {"ssd1306", ON "wait 101; fill 00", "picture.unwritten-ram:warning"},
        {"ssd1306", ON "wait 99; fill 00", ""},
        {"ssd1306", ON "cmd A5; wait 500; fill 00; cmd A4", ""},
        {"ssd1306", "fill FF;" ON "wait 200; res 0; wait 1; res 1", "picture.dark:warning"},
        {"ssd1305", "fill 00; cmd B0 04 10; data FF; cmd A1 C8 AF", "picture.dark:warning"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        open_panel(cases[i].module);
        play(cases[i].program);
        ck_assert_str_eq(verdict(), cases[i].verdict);
    }
}
END_TEST

START_TEST(noise_is_one_finding_that_names_its_columns)
{
    open_panel("sh1106");
    play("cmd A1 C8");
    for (uint8_t page = 0; page < 8; page++) {
        oledsim_command(panel, (uint8_t[]){0xB0 + page, 0x00, 0x10}, 3);
        play("data 00*128");
    }
    play("cmd AF; wait 60000");
    ck_assert_str_eq(verdict(), "picture.unwritten-ram:warning picture.off-glass:warning");
    const oledsim_finding *noise = oledsim_finding_at(panel, 0);
    ck_assert(noise->count == 1 && noise->first >= 100 * OLEDSIM_MS &&
              noise->first < 101 * OLEDSIM_MS);
    ck_assert_mem_eq(noise->places[0].detail, ((int64_t[]){128, 129, 0xFF}), 3 * sizeof(int64_t));
}
END_TEST

START_TEST(repeats_are_counted_and_a_new_fault_still_gets_a_place)
{
    open_panel("ssd1306");
    for (int i = 0; i < 1000; i++) {
        play("wait 1; cmd DB 40");
    }
    play("cmd D3 40 20 03");
    const oledsim_finding *finding = oledsim_finding_find(panel, "command.bad-argument");
    ck_assert(finding->count == 1002 && finding->first == OLEDSIM_MS);
    ck_assert_int_eq(finding->place_count, OLEDSIM_MAX_PLACES);
    ck_assert(finding->places[0].command[0] == 0x20 &&
              finding->places[0].severity == OLEDSIM_WARNING);
    ck_assert(finding->places[1].command[0] == 0xDB && finding->places[1].time == OLEDSIM_MS);
    ck_assert_int_eq(finding->places[OLEDSIM_MAX_PLACES - 1].command[0], 0xD3);
    ck_assert_int_eq(oledsim_error_count(panel), 0);
}
END_TEST

START_TEST(a_place_learns_the_rest_of_its_command)
{
    open_panel("ssd1309");
    play("cmd 91 3F 3F; wait 1; cmd 3F 3F 21 80 81 AE");
    const oledsim_finding *unknown = oledsim_finding_find(panel, "command.unknown");
    ck_assert(unknown->count == 1 && unknown->places[0].command_length == 5);
    ck_assert_int_eq(unknown->places[0].detail[1], 1 << OLEDSIM_CHIP_SSD1305);
    const oledsim_occurrence *window = oledsim_finding_find(panel, "command.bad-argument")->places;
    ck_assert_int_eq(window->command_length, 3);
    ck_assert_mem_eq(window->command, "\x21\x80\x81", 3);
}
END_TEST

START_TEST(a_different_picture_is_an_error)
{
    static oledsim_picture expected = {.width = 128, .height = 64};
    open_panel("ssd1306");
    play("fill 00;" ON "cmd B1 05; data 04");
    oledsim_settle(panel);
    expected.lit[10][5] = 1;
    ck_assert(oledsim_expect(panel, &expected));
    expected.lit[40][7] = 1;
    ck_assert(!oledsim_expect(panel, &expected));
    ck_assert_str_eq(verdict(), "picture.mismatch:error");
    const int64_t *detail = oledsim_finding_at(panel, 0)->places[0].detail;
    ck_assert(detail[0] == 1 && detail[1] == 7 && detail[2] == 40);
}
END_TEST

Suite *test_suite(void)
{
    return TEST_SUITE("findings", each_mistake_raises_its_rule_and_no_other,
                      noise_is_one_finding_that_names_its_columns,
                      repeats_are_counted_and_a_new_fault_still_gets_a_place,
                      a_place_learns_the_rest_of_its_command, a_different_picture_is_an_error);
}
