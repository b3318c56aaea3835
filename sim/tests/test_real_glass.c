/* Light and current against what users have published; docs/modules.md names the sources. */
#include <stdio.h>

#include "sim/tests/rig.h"

static oledsim_light light;

static oledsim_power power_after(const char *module, const char *commands, const char *fill)
{
    char program[200];
    snprintf(program, sizeof program, "cmd 8D 14 A1 C8 %s; fill %s; cmd AF; wait 500", commands,
             fill);
    open_panel(module);
    play(program);
    oledsim_power power;
    oledsim_get_power(panel, &power);
    return power;
}

static const struct {
    const char *contrast, *fill;
    double milliamps;
} measured[] = {
    /* BitBank, 2019. */
    {"81 1F", "FF", 10.3},
    {"81 7F", "FF", 15.1},
    {"81 FF", "FF", 20.7},
    {"81 1F", "55", 5.6},
    {"81 7F", "55", 8.1},
    {"81 FF", "55", 11.0},
    /* hsel.co.uk, 2018. Its 6.9 mA at contrast 127 and BitBank's 15.1 cannot both be met. */
    {"81 01", "FF", 6.2},
};

START_TEST(published_currents_are_met_within_a_third)
{
    oledsim_power power = power_after("ssd1306", measured[_i].contrast, measured[_i].fill);
    double total = power.now_ma[OLEDSIM_RAIL_VDD] + power.now_ma[OLEDSIM_RAIL_VBAT];
    ck_assert_double_eq_tol(total / measured[_i].milliamps, 1, 1 / 3.0);
}
END_TEST

START_TEST(contrast_0_is_dim_and_dimmer_at_a_low_vcomh)
{
    double full = power_after("ssd1306", "D9 F1 DB 40 81 FF", "FF").cd_m2;
    double least = power_after("ssd1306", "D9 F1 DB 40 81 00", "FF").cd_m2;
    double low_vcomh = power_after("ssd1306", "D9 F1 DB 00 81 00", "FF").cd_m2;
    ck_assert_double_eq_tol(least / full, 0.4, 0.1);
    ck_assert(low_vcomh > 0 && low_vcomh < least / 2);
}
END_TEST

START_TEST(a_longer_precharge_is_never_dimmer)
{
    static const char *const modules[] = {"ssd1306", "ssd1315", "ssd1309", "ssd1305", "sh1106"};
    bool is_in_low_nibble = _i / 2 == 4;
    double before = 0;
    for (unsigned clocks = 1; clocks <= 15; clocks++) {
        char commands[32];
        snprintf(commands, sizeof commands, "81 %s D9 %02X", _i % 2 ? "FF" : "00",
                 is_in_low_nibble ? 0x10 | clocks : clocks << 4 | 1);
        double now = power_after(modules[_i / 2], commands, "00").cd_m2;
        ck_assert_double_gt(now, before);
        before = now;
    }
}
END_TEST

/* Photographs show 0.74 to 0.95 for each 100 dots. */
START_TEST(a_row_with_many_lit_dots_droops)
{
    power_after("ssd1306", "81 FF", "00");
    play("cmd B0 00 10; data 03 01*100; wait 200");
    oledsim_get_light(panel, &light);
    float ratio = light.level[0][0] / light.level[1][0];
    ck_assert(ratio > 0.74 && ratio < 0.95);
    ck_assert_int_eq(lit_dots(), 102);
}
END_TEST

START_TEST(glass_with_no_iref_resistor_needs_the_internal_one)
{
    oledsim_module bare = *oledsim_module_find("ssd1306");
    bare.typical.iref_ua = 0;
    oledsim *sim = oledsim_create(&(oledsim_config){.module = &bare});
    oledsim_power without;
    oledsim_power with;
    oledsim_command(sim, (uint8_t[]){0x8D, 0x14, 0x81, 0xB0, 0xAF}, 5);
    oledsim_wait(sim, OLEDSIM_S);
    oledsim_get_power(sim, &without);
    oledsim_command(sim, (uint8_t[]){0xAD, 0x30}, 2);
    oledsim_get_power(sim, &with);
    ck_assert_double_eq_tol(with.cd_m2, bare.typical.pump_cd_m2, 0.1);
    ck_assert(without.cd_m2 > 0 && without.cd_m2 < with.cd_m2 / 3);
    oledsim_destroy(sim);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("real glass");
    TCase *tests = tcase_create("real glass");
    tcase_add_loop_test(tests, published_currents_are_met_within_a_third, 0, COUNT_OF(measured));
    tcase_add_test(tests, contrast_0_is_dim_and_dimmer_at_a_low_vcomh);
    tcase_add_loop_test(tests, a_longer_precharge_is_never_dimmer, 0, 10);
    tcase_add_test(tests, a_row_with_many_lit_dots_droops);
    tcase_add_test(tests, glass_with_no_iref_resistor_needs_the_internal_one);
    suite_add_tcase(suite, tests);
    return suite;
}
