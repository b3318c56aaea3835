/* Expected values: the module makers' sequences, supply ranges and typical figures. */
#include "sim/tests/rig.h"

enum {
    VDD = 1 << OLEDSIM_RAIL_VDD,
    VBAT = 1 << OLEDSIM_RAIL_VBAT,
    VCC = 1 << OLEDSIM_RAIL_VCC,
    ALL_DOTS = 128 * 64
};

#define PUMP_UP                                                                                    \
    "res 0; vdd on; vbat on; wait 100; res 1; waitus 3; cmd " SSD1315_INIT                         \
    " 8D 14; fill FF; cmd AF; wait 120;"
#define VCC_UP(init)                                                                               \
    "res 0; vdd on; waitus 3; res 1; waitus 3; cmd " init                                          \
    "; fill FF; vcc on; wait 100; cmd AF; wait 120;"
#define VCC_UP_1315 VCC_UP(SSD1315_INIT " 8D 10")

static const char *const ssd1315_modules[] = {"ssd1315-096-yb", "ssd1315-096-white",
                                              "ssd1315-096-blue"};

START_TEST(the_makers_pump_sequences_are_clean)
{
    for (size_t i = 0; i < COUNT_OF(ssd1315_modules); i++) {
        open_configured(ssd1315_modules[i], (oledsim_config){.rails_off = VDD | VBAT});
        play(PUMP_UP);
        ck_assert_int_eq(lit_dots(), ALL_DOTS);
        play("cmd AE 8D 10; vbat off; wait 1000");
        ck_assert_int_eq(lit_dots(), 0);
        play("vbat on; wait 100; cmd 8D 14 AF; wait 120");
        ck_assert_int_eq(lit_dots(), ALL_DOTS);
        play("cmd AE 8D 10; wait 100; vbat off; wait 50; vdd off");
        ck_assert_str_eq(verdict(), "");
    }
}
END_TEST

START_TEST(the_makers_external_vcc_sequences_are_clean)
{
    for (size_t i = 0; i <= COUNT_OF(ssd1315_modules); i++) {
        bool is_1309 = i == COUNT_OF(ssd1315_modules);
        open_configured(is_1309 ? "ssd1309" : ssd1315_modules[i],
                        (oledsim_config){.rails_off = VDD | VCC});
        play(is_1309 ? VCC_UP(SSD1309_INIT) : VCC_UP_1315);
        ck_assert_int_eq(lit_dots(), ALL_DOTS);
        play("cmd AE; vcc off; wait 1000; vcc on; cmd AF; wait 120");
        ck_assert_int_eq(lit_dots(), ALL_DOTS);
        play("cmd AE; vcc off; wait 100; vdd off");
        /* That maker's initialisation has the SSD1305's 91h in it. */
        ck_assert_str_eq(verdict(), is_1309 ? "command.unknown:warning" : "");
    }
}
END_TEST

START_TEST(each_departure_from_the_sequence_has_its_cause)
{
    static const struct {
        unsigned rails;
        oledsim_cause cause;
        const char *program, *verdict;
    } cases[] = {
        {VDD | VCC, OLEDSIM_CAUSE_VDD_OFF_FIRST, VCC_UP_1315 "cmd AE; vdd off",
         "power.sequence:error"},
        {VDD | VBAT, OLEDSIM_CAUSE_VDD_OFF_FIRST, PUMP_UP "cmd AE 8D 10; vdd off",
         "power.sequence:error"},
        {VDD | VBAT, OLEDSIM_CAUSE_RAIL_BEFORE_VDD, "vbat on; wait 1;" PUMP_UP,
         "power.sequence:error"},
        {VDD | VBAT, OLEDSIM_CAUSE_DRIVEN_UNPOWERED, "cmd AE;" PUMP_UP, "power.sequence:error"},
        {VDD | VCC, OLEDSIM_CAUSE_RAIL_DISCHARGE, VCC_UP_1315 "cmd AE; vcc off; wait 99; vdd off",
         "power.sequence:warning"},
        {VDD | VBAT, OLEDSIM_CAUSE_RAIL_DISCHARGE,
         PUMP_UP "cmd AE 8D 10; wait 100; vbat off; wait 49; vdd off", "power.sequence:warning"},
        {VDD | VBAT, OLEDSIM_CAUSE_RAIL_DISCHARGE,
         PUMP_UP "cmd AE 8D 10; wait 99; vbat off; wait 50; vdd off", "power.sequence:warning"},
        {VDD | VCC, OLEDSIM_CAUSE_RAIL_OFF_WHILE_ON, VCC_UP_1315 "vcc off; cmd AE",
         "power.sequence:warning"},
        {VCC, OLEDSIM_CAUSE_RAIL_SETTLING, "fill 00; vcc on; wait 99; cmd AF",
         "power.sequence:warning"},
        {VCC, OLEDSIM_CAUSE_RAIL_AFTER_ON, "fill 00; cmd AF; wait 1; vcc on",
         "power.sequence:warning"},
        {VCC, OLEDSIM_CAUSE_PUMP_AND_VCC, "fill 00; vcc on; wait 100; cmd 8D 14 AF",
         "power.sequence:warning"},
        {VDD | VCC, OLEDSIM_CAUSE_RAIL_BEFORE_RESET,
         "vdd on; vcc on; wait 20; res 0; wait 1; res 1; waitus 3; cmd AE",
         "power.sequence:warning"},
        {VDD, OLEDSIM_CAUSE_RESET_TOO_SOON,
         "vdd on; wait 19; res 0; wait 1; res 1; waitus 3; cmd AE", "power.sequence:warning"},
        {VDD, OLEDSIM_CAUSE_RESET_MISSING, "vdd on; wait 1; cmd AE", "reset.missing:note"},
        {0, OLEDSIM_CAUSE_PUMP_AFTER_ON, "fill 00; cmd AF; wait 100; cmd 8D 14",
         "power.sequence:warning"},
        {0, OLEDSIM_CAUSE_PUMP_OFF, "fill FF; cmd AF", "power.no-panel-supply:error"},
        {0, OLEDSIM_CAUSE_PUMP_OFF, "fill FF; cmd AF; wait 100; cmd AE",
         "power.no-panel-supply:error"},
        {VBAT, OLEDSIM_CAUSE_RAIL_MISSING, "fill FF; cmd 8D 14 AF", "power.no-panel-supply:error"},
        {VCC, OLEDSIM_CAUSE_RAIL_MISSING, "fill FF; vcc 3.0; cmd AF",
         "power.no-panel-supply:error"},
        {0, OLEDSIM_CAUSE_ABSOLUTE_MAX, "vdd 4.01; cmd AE", "power.range:error"},
        {VCC, OLEDSIM_CAUSE_ABSOLUTE_MAX, "vcc 16.6; cmd AE", "power.range:error"},
        {0, OLEDSIM_CAUSE_OPERATING_RANGE, "vdd 4; cmd AE", "power.range:warning"},
        {0, OLEDSIM_CAUSE_OPERATING_RANGE, "vdd 1.6; cmd AE", "power.range:warning"},
        {0, OLEDSIM_CAUSE_OPERATING_RANGE, "vbat 3.3; fill 00; cmd 8D 14 AF",
         "power.range:warning"},
        {0, OLEDSIM_CAUSE_RESET_WIDTH, "wait 1; res 0; waitus 2.999; res 1; waitus 3; cmd AE",
         "reset.pulse-width:error"},
        {VDD, OLEDSIM_CAUSE_RESET_WIDTH, "res 0; wait 1; vdd on; waitus 2; res 1; waitus 3; cmd AE",
         "reset.pulse-width:error"},
        {0, OLEDSIM_CAUSE_DURING_RESET, "res 0; cmd A7; wait 1; res 1; waitus 3; cmd AE",
         "bus.during-reset:warning"},
        {0, OLEDSIM_CAUSE_RESET_HELD, "fill 00; cmd 8D 14 AF; res 0", "reset.held:warning"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        open_configured("ssd1315", (oledsim_config){.rails_off = cases[i].rails});
        play(cases[i].program);
        ck_assert_str_eq(verdict(), cases[i].verdict);
        ck_assert_msg(oledsim_finding_at(panel, 0)->places[0].cause == cases[i].cause, "%s",
                      cases[i].program);
    }
}
END_TEST

START_TEST(harmless_habits_raise_nothing)
{
    static const char *const programs[] = {
        "fill FF; cmd AF; wait 1; cmd 8D 14",
        "fill FF; cmd 8D 14 AF; wait 200; cmd 8D 10; wait 1; cmd AE",
        "wait 1; res 0; waitus 3; res 1; waitus 3; cmd AE",
        "fill FF; cmd 8D 14 AF AE; res 0",
        /* A measured ramp, and a VCC probe that only sees the pump's output. */
        ("vdd 0; wait 1; res 0; vdd 1.2; wait 1; vdd 3.3; wait 1; res 1; waitus 3; fill FF; cmd 8D "
         "14 AF; "
         "wait 1; vcc 7.3"),
    };
    for (size_t i = 0; i < COUNT_OF(programs); i++) {
        open_panel("ssd1315");
        play(programs[i]);
        ck_assert_str_eq(verdict(), "");
    }
}
END_TEST

START_TEST(a_sampled_reset_must_be_provably_short)
{
    static const struct {
        const char *program, *verdict;
    } cases[] = {
        {"wait 1; res 0; waitus 2.5; res 1; waitus 3; cmd AE", ""},
        {"wait 1; res 0; waitus 2; res 1; waitus 3; cmd AE", "reset.pulse-width:error"},
        {"wait 1; res 0; waitus 1; res 1; wait 1; res 0; wait 1; res 1; waitus 3; cmd AE", ""}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        open_configured("ssd1306", (oledsim_config){.resolution = OLEDSIM_US});
        play(cases[i].program);
        ck_assert_str_eq(verdict(), cases[i].verdict);
    }
}
END_TEST

START_TEST(the_sh1106_has_its_own_reset_and_pump_rules)
{
    static const struct {
        const char *program, *verdict;
    } cases[] = {
        {"wait 1; res 0; waitus 5; res 1; waitus 1; cmd AE", ""},
        {"wait 1; res 0; waitus 4.9; res 1; waitus 1; cmd AE", "reset.pulse-width:error"},
        {"vdd 1.8; wait 1; res 0; waitus 9; res 1; waitus 2; cmd AE", "reset.pulse-width:error"},
        {"wait 1; res 0; waitus 5; res 1; waitus 0.9; cmd AE", "reset.recovery:warning"},
        {"fill 00; cmd AD 8A AF AD 8B", "power.sequence:warning"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        open_panel("sh1106");
        play(cases[i].program);
        ck_assert_str_eq(verdict(), cases[i].verdict);
    }
}
END_TEST

/* SH1106 p34, and the SSD1315 modules' sheets, which tie VBAT to VDD beside an external VCC. */
START_TEST(each_maker_is_held_to_its_own_sequence)
{
#define SH1106_UP "res 0; vdd on; vbat on; wait 100; res 1; wait 1; cmd A5 AF; wait 120; cmd AE;"
    static const struct {
        const char *module;
        unsigned rails;
        const char *program, *verdict;
    } cases[] = {
        {"sh1106", VDD | VBAT, SH1106_UP "wait 100; vbat off; vdd off", ""},
        {"sh1106", VDD | VBAT, SH1106_UP "vbat off; wait 100; vdd off", ""},
        {"sh1106", VDD | VBAT, SH1106_UP "wait 99; vbat off; vdd off", "power.sequence:warning"},
        {"ssd1315", VDD | VBAT | VCC,
         "res 0; vdd 2.8; vbat 2.8; wait 1; res 1; waitus 3; cmd 8D 10 A5; vcc on; wait 100; "
         "cmd AF; wait 120; cmd AE; vcc off; wait 100; vbat off; vdd off",
         ""},
        {"ssd1315-096-yb", 0, "wait 1; res 0; wait 1; res 1; waitus 2.9; cmd AE",
         "reset.recovery:warning"},
        {"ssd1306", 0, "wait 1; res 0; wait 1; res 1; cmd AE", ""},
        /* The SSD1322 needs 3 us of reset, but its sequence asks for 100 us, and then 300 ms. */
        {"ssd1322", 0, "wait 1; res 0; waitus 99; res 1; cmd AE", "reset.pulse-width:warning"},
        {"ssd1322", VDD, "res 0; vdd on; wait 299; res 1; cmd AE", "power.sequence:note"},
        {"ssd1322", VDD, "res 0; vdd on; wait 300; res 1; cmd AE", ""},
        /* The SH1107 takes its supplies in either order, and no order damages it. */
        {"sh1107", VDD | VCC, "res 0; vcc on; wait 1; vdd on; wait 1; res 1; wait 1; cmd AE", ""},
        {"sh1107", VDD | VCC, "res 0; vdd on; vcc on; wait 1; res 1; wait 1; cmd AE; vdd off",
         "power.sequence:warning"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        open_configured(cases[i].module, (oledsim_config){.rails_off = cases[i].rails});
        play(cases[i].program);
        ck_assert_str_eq(verdict(), cases[i].verdict);
    }
}
END_TEST

/* SH1106 p41: tcycle is 500 ns under 2.4 V, and 250 ns from there on. */
START_TEST(a_stated_vdd_selects_the_ac_table)
{
    static const struct {
        const char *program;
        double table_hz;
    } cases[] = {{"vdd 1.8; cmd AE", 2e6},
                 {"vdd 2.4; cmd AE", 4e6},
                 {"vdd 1.2; wait 1; vdd 2; wait 1; vdd 3.3; cmd AE; wait 1; vdd 2", 4e6},
                 {"vdd 3.3; cmd AE; wait 1; vdd 2; cmd AE", 2e6}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        open_panel("sh1106");
        play(cases[i].program);
        ck_assert_double_eq_tol(oledsim_get_speed(panel).table_hz, cases[i].table_hz, 1);
    }
}
END_TEST

START_TEST(losing_vdd_loses_ram_and_registers)
{
    open_configured("ssd1315", (oledsim_config){.rails_off = VDD | VBAT});
    play(PUMP_UP "cmd AE 8D 10; wait 100; vbat off; wait 50; vdd off; wait 10");
    play("res 0; vdd on; vbat on; wait 100; res 1; waitus 3; cmd 8D 14 AF");
    ck_assert_str_eq(verdict(), "picture.unwritten-ram:warning picture.spoiled:error");
    ck_assert(lit_dots() > ALL_DOTS / 3 && lit_dots() < ALL_DOTS * 2 / 3);
}
END_TEST

START_TEST(estimates_give_the_makers_figures_under_the_makers_conditions)
{
    static const struct {
        const char *module, *program;
        oledsim_vcc vcc;
        oledsim_rail rail;
        double milliamps, cd_m2; /* 0 where the maker gives no typical figure */
    } cases[] = {
        {"ssd1315-096-yb", "cmd " SSD1315_INIT " 8D 14", OLEDSIM_VCC_PUMP, OLEDSIM_RAIL_VBAT, 26,
         105},
        {"ssd1315-096-white", "cmd " SSD1315_INIT " 8D 14", OLEDSIM_VCC_PUMP, OLEDSIM_RAIL_VBAT, 25,
         100},
        {"ssd1315-096-blue", "cmd " SSD1315_INIT " 8D 14", OLEDSIM_VCC_PUMP, OLEDSIM_RAIL_VBAT, 25,
         70},
        {"ssd1315-096-blue", "cmd " SSD1315_INIT " 8D 14", OLEDSIM_VCC_PUMP, OLEDSIM_RAIL_VDD, 0.16,
         70},
        {"ssd1315-096-yb", "cmd " SSD1315_INIT, OLEDSIM_VCC_EXTERNAL, OLEDSIM_RAIL_VCC, 9, 0},
        {"ssd1309", "cmd " SSD1309_INIT, OLEDSIM_VCC_EXTERNAL, OLEDSIM_RAIL_VDD, 0.09, 0},
        {"ssd1309", "vcc 12; cmd " SSD1309_INIT " 81 3E", OLEDSIM_VCC_EXTERNAL, OLEDSIM_RAIL_VCC,
         43, 110},
        {"ssd1305", "cmd " SSD1305_INIT, OLEDSIM_VCC_EXTERNAL, OLEDSIM_RAIL_VDD, 38, 150},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        open_configured(cases[i].module, (oledsim_config){.vcc = cases[i].vcc});
        play(cases[i].program);
        play("fill FF; cmd AF; wait 100000");
        oledsim_power power;
        oledsim_get_power(panel, &power);
        ck_assert_double_eq_tol(power.peak_ma[cases[i].rail] / cases[i].milliamps, 1, 0.002);
        ck_assert_double_eq_tol(power.mean_ma[cases[i].rail] / cases[i].milliamps, 1, 0.005);
        ck_assert(cases[i].cd_m2 == 0 ||
                  (power.cd_m2 > cases[i].cd_m2 - 0.1 && power.cd_m2 < cases[i].cd_m2 + 0.1));
    }
}
END_TEST

START_TEST(current_follows_lit_dots_contrast_and_sleep)
{
    oledsim_power power;
    open_panel("ssd1309");
    play("vcc 12; cmd " SSD1309_INIT " 81 00; fill 00; cmd B0; data FF*102; cmd AF; wait 500");
    oledsim_get_power(panel, &power);
    ck_assert_double_eq_tol(power.now_ma[OLEDSIM_RAIL_VCC], 0.5, 0.02);
    play("cmd 81 3E; fill 0F; wait 500");
    oledsim_get_power(panel, &power);
    ck_assert_double_eq_tol(power.now_ma[OLEDSIM_RAIL_VCC], 43.0 / 2, 0.5);
    play("cmd AE");
    oledsim_get_power(panel, &power);
    ck_assert(power.now_ma[OLEDSIM_RAIL_VCC] <= 0.01 && power.cd_m2 == 0);
}
END_TEST

Suite *test_suite(void)
{
    return TEST_SUITE(
        "power", the_makers_pump_sequences_are_clean, the_makers_external_vcc_sequences_are_clean,
        each_departure_from_the_sequence_has_its_cause, harmless_habits_raise_nothing,
        a_sampled_reset_must_be_provably_short, the_sh1106_has_its_own_reset_and_pump_rules,
        each_maker_is_held_to_its_own_sequence, a_stated_vdd_selects_the_ac_table,
        losing_vdd_loses_ram_and_registers,
        estimates_give_the_makers_figures_under_the_makers_conditions,
        current_follows_lit_dots_contrast_and_sleep);
}
