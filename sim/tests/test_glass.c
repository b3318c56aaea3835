/* Expected values: the set-ups that makers and drivers use for each glass, and the scan formula. */
#include <stdio.h>

#include "sim/tests/rig.h"

#define UPRIGHT "cmd 8D 14 A1 C8;"

static oledsim_light light;

static oledsim_time frame_period(void)
{
    static oledsim_state state;
    oledsim_get_state(panel, &state);
    return state.frame_period;
}

START_TEST(each_glass_is_upright_under_its_drivers_set_up)
{
    /* The first byte written is the top left corner. */
    static const struct {
        const char *module, *set_up, *corner;
    } cases[] = {
        {"ssd1306", UPRIGHT, "cmd B0 00 10"},
        {"ssd1315", UPRIGHT, "cmd B0 00 10"},
        {"ssd1309", "cmd A1 C8", "cmd B0 00 10"},
        {"ssd1306-091-white", UPRIGHT "cmd A8 1F DA 02", "cmd B0 00 10"},
        {"sh1106", "cmd A1 C8", "cmd B0 02 10"},
        {"ssd1305", "cmd A1 C8 D3 00", "cmd B4 04 10"},
        {"ssd1305", "cmd A1 C8 D3 20", "cmd B0 04 10"},
        {"ssd1305", "cmd A1 C8 A8 1F", "cmd B0 04 10"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        open_panel(cases[i].module);
        play(cases[i].set_up);
        play("fill 00");
        play(cases[i].corner);
        play("data 07 01; cmd AF");
        ck_assert_str_eq(verdict(), "");
        ck_assert_int_eq(lit_dots(), 4);
        ck_assert(oledsim_dot(panel, 0, 0) && oledsim_dot(panel, 0, 2) && oledsim_dot(panel, 1, 0));
    }
}
END_TEST

START_TEST(the_topwin_sample_frames_the_outermost_dots)
{
    open_configured("ssd1305", (oledsim_config){.bus = OLEDSIM_BUS_SPI4});
    play("cmd " SSD1305_INIT " AF");
    for (int page = 0; page < 8; page++) {
        char program[128];
        snprintf(program, sizeof program, "cmd B%d 04 10; data 55*264", page);
        play(program);
    }
    play("cmd B4 04 10; data FF 01*126 FF; cmd B5 04 10; data FF 00*126 FF;"
         "cmd B6 04 10; data FF 00*126 FF; cmd B7 04 10; data FF 80*126 FF");
    ck_assert_str_eq(verdict(), "command.bad-argument:note"); /* its D3 40 */
    for (int y = 0; y < 32; y++) {
        for (int x = 0; x < 128; x++) {
            ck_assert_int_eq(oledsim_dot(panel, x, y), x == 0 || x == 127 || y == 0 || y == 31);
        }
    }
}
END_TEST

START_TEST(wrong_layouts_scramble_rows_as_on_real_glass)
{
    /* The RAM rows behind y = 0, 1 and 63 or 31; -1 is dark. */
    static const struct {
        const char *module, *set_up;
        int rows[3];
    } cases[] = {{"ssd1306", "cmd A8 1F DA 02", {-1, 0, 31}},
                 {"ssd1306", "cmd DA 02", {0, 32, 63}},
                 {"ssd1306", "cmd A8 1F", {-1, -1, 31}},
                 {"ssd1306-091-white", "cmd DA 12", {1, 3, 63}},
                 {"ssd1306-091-white", "cmd DA 02", {32, 33, 63}}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        open_panel(cases[i].module);
        play(UPRIGHT "fill FF");
        play(cases[i].set_up);
        play("cmd AF");
        ck_assert_str_eq(verdict(), "picture.com-layout:warning");
        for (int k = 0; k < 3; k++) {
            int y = k < 2 ? k : oledsim_get_config(panel)->module->height - 1;
            oledsim_location at;
            ck_assert(oledsim_locate(panel, 5, y, &at) && at.column == 5 && at.seg == 122);
            ck_assert_int_eq(at.page < 0 ? -1 : 8 * at.page + at.bit, cases[i].rows[k]);
            ck_assert_int_eq(oledsim_dot(panel, 5, y), cases[i].rows[k] >= 0);
        }
    }
}
END_TEST

static void wait_for_frame_start(void)
{
    oledsim_time next = 0;
    while (oledsim_fr(panel, oledsim_now(panel), &next)) {
        oledsim_advance(panel, next);
    }
    oledsim_advance(panel, next);
}

START_TEST(fr_pulses_once_a_frame_at_the_chosen_oscillator)
{
    static const struct {
        oledsim_config config;
        double hertz;
    } cases[] = {{{.fosc = OLEDSIM_FOSC_TYP}, 370e3},
                 {{.fosc = OLEDSIM_FOSC_MIN}, 333e3},
                 {{.fosc = OLEDSIM_FOSC_MAX}, 407e3},
                 {{.fosc_hz = 500000}, 500e3}};
    oledsim_time next = 0;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        open_configured("ssd1306", cases[i].config);
        ck_assert(!oledsim_fr(panel, 0, &next) && next == OLEDSIM_NEVER);
        play("cmd AF");
        wait_for_frame_start();
        ck_assert(oledsim_fr(panel, oledsim_now(panel), NULL));
        ck_assert_double_eq_tol((double)oledsim_now(panel), 1e12 * 54 * 64 / cases[i].hertz, 1);
    }
    open_panel("ssd1309");
    play("cmd AF");
    ck_assert(!oledsim_fr(panel, 0, &next) && next == OLEDSIM_NEVER);
}
END_TEST

START_TEST(a_write_during_the_scan_tears_at_the_row_being_driven)
{
    open_panel("ssd1306");
    play(UPRIGHT "fill 00; cmd AF; wait 200");
    wait_for_frame_start();
    oledsim_wait(panel, frame_period() * 20 / 64);
    play("fill FF");
    ck_assert_int_eq(lit_dots(), 0);
    wait_for_frame_start();
    ck_assert(!oledsim_dot(panel, 0, 19) && oledsim_dot(panel, 0, 20));
    ck_assert_int_eq(lit_dots(), 44 * 128);
}
END_TEST

START_TEST(light_follows_contrast_and_multiplex_ratio)
{
    open_panel("ssd1315");
    play("cmd " SSD1315_INIT " 8D 14; fill 01; cmd AF; wait 503");
    oledsim_get_light(panel, &light);
    for (int y = 0; y < 64; y++) {
        ck_assert_float_eq_tol(light.level[y][y], y % 8 == 0, 1e-3);
    }
    play("cmd 81 58; wait 200");
    oledsim_get_light(panel, &light);
    /* Only the precharge's part of the light stays when the contrast is halved. */
    float dimmed = light.level[56][0];
    ck_assert(dimmed > 0.5 && dimmed < 0.7);
    play("cmd A8 1F; wait 200");
    oledsim_get_light(panel, &light);
    ck_assert_float_eq_tol(light.level[56][0], 2 * dimmed, 1e-3);
    ck_assert_float_eq(light.level[0][0], 0);
}
END_TEST

START_TEST(flicker_looks_grey_but_the_last_picture_has_no_ghost)
{
    open_panel("ssd1315");
    play("cmd " SSD1315_INIT " 8D 14; fill 00; cmd B0 05; data FF; cmd AF; wait 200");
    for (int frame = 0; frame < 30; frame++) {
        wait_for_frame_start();
        uint8_t planes[] = {0xFF, frame % 2 ? 0xFF : 0, frame % 3 ? 0 : 0xFF};
        play("cmd 00");
        oledsim_data(panel, planes, sizeof planes);
    }
    play("cmd 04; data FF 00");
    for (int settled = 0; settled < 2; settled++) {
        oledsim_get_light(panel, &light);
        /* A row this sparse does not droop, so it is brighter than the maker's full one. */
        float full = light.level[3][0];
        ck_assert(full > 1 && full < 1.15);
        ck_assert_float_eq_tol(light.level[3][1], full / 2.0, 0.07);
        ck_assert_float_eq_tol(light.level[3][2], full / 3.0, 0.07);
        ck_assert_float_eq_tol(light.level[3][4], settled * full, 1e-3);
        ck_assert_float_eq_tol(light.level[3][5], !settled * full, 1e-3);
        oledsim_settle(panel);
    }
}
END_TEST

START_TEST(a_dark_glass_says_why)
{
    static const struct {
        const char *program;
        oledsim_darkness darkness;
    } steps[] = {
        {"wait 1", OLEDSIM_DARK_NO_TRAFFIC},
        {"cmd A1 C8 A8 1F DA 02; fill 00", OLEDSIM_DARK_NEVER_ON},
        {"cmd AF", OLEDSIM_DARK_PUMP_OFF},
        {"cmd 8D 14", OLEDSIM_DARK_STARTING},
        {"wait 200", OLEDSIM_DARK_BLANK_RAM},
        {"cmd B7; data FF", OLEDSIM_DARK_OFF_GLASS},
        {"cmd B0; data FF", OLEDSIM_LIT},
        {"cmd 23 20; wait 5000", OLEDSIM_DARK_FADED},
        {"vbat off", OLEDSIM_DARK_NO_VBAT},
        {"res 0", OLEDSIM_DARK_IN_RESET},
        {"wait 1; res 1", OLEDSIM_DARK_WAS_RESET},
        {"cmd AF AE", OLEDSIM_DARK_SWITCHED_OFF},
        {"vdd off", OLEDSIM_DARK_NO_VDD},
    };
    open_panel("ssd1306-091-white");
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        play(steps[i].program);
        ck_assert_int_eq(oledsim_why_dark(panel), steps[i].darkness);
    }
}
END_TEST

START_TEST(assume_init_shows_every_module_upright_and_blank)
{
    for (size_t i = 0; i < oledsim_catalogue_count(); i++) {
        const oledsim_module *module = oledsim_catalogue_at(i);
        if (module->chip > OLEDSIM_CHIP_COUNT) {
            continue; /* test_frames.c does the same for these */
        }
        open_configured(module->id, (oledsim_config){.assume_init = true, .start = -OLEDSIM_S});
        play(module->chip == OLEDSIM_CHIP_SSD1305  ? "cmd B4 04"
             : module->chip == OLEDSIM_CHIP_SH1106 ? "cmd 02"
                                                   : "cmd 00");
        play("data 03");
        ck_assert_str_eq(verdict(), "");
        ck_assert(lit_dots() == 2 && oledsim_dot(panel, 0, 0) && oledsim_dot(panel, 0, 1));
    }
}
END_TEST

START_TEST(a_clone_goes_its_own_way)
{
    open_panel("ssd1306");
    play(UPRIGHT "fill FF; cmd AF; wait 200");
    oledsim *copy = oledsim_clone(panel);
    open_panel("sh1106");
    ck_assert(oledsim_dot(copy, 0, 0));
    ck_assert_str_eq(oledsim_get_config(copy)->module->id, "ssd1306-096-white");
    oledsim_destroy(copy);
}
END_TEST

START_TEST(a_module_that_cannot_exist_is_refused)
{
    oledsim_module module = *oledsim_module_find("SSD1309");
    ck_assert_ptr_null(
        oledsim_create(&(oledsim_config){.module = &module, .bus = OLEDSIM_BUS_SPI3}));
    ck_assert_ptr_null(
        oledsim_create(&(oledsim_config){.module = &module, .vcc = OLEDSIM_VCC_PUMP}));
    ck_assert_ptr_null(oledsim_module_problem(&module));
    module.first_seg = 126;
    ck_assert_ptr_nonnull(oledsim_module_problem(&module));
    module.first_seg = 127;
    module.odd_com = 62;
    ck_assert_ptr_nonnull(oledsim_module_problem(&module));
}
END_TEST

Suite *test_suite(void)
{
    return TEST_SUITE("glass", each_glass_is_upright_under_its_drivers_set_up,
                      the_topwin_sample_frames_the_outermost_dots,
                      wrong_layouts_scramble_rows_as_on_real_glass,
                      fr_pulses_once_a_frame_at_the_chosen_oscillator,
                      a_write_during_the_scan_tears_at_the_row_being_driven,
                      light_follows_contrast_and_multiplex_ratio,
                      flicker_looks_grey_but_the_last_picture_has_no_ghost, a_dark_glass_says_why,
                      assume_init_shows_every_module_upright_and_blank, a_clone_goes_its_own_way,
                      a_module_that_cannot_exist_is_refused);
}
