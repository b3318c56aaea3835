/* Expected values: the manuals' row tables, clock sections and colour bank figures. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/tests/bench.h"

START_TEST(the_manuals_row_tables_hold)
{
    FILE *vectors = fopen(SOURCE_ROOT "/core/tests/scan-vectors.csv", "r");
    ck_assert_ptr_nonnull(vectors);
    char line[128];
    char set_up[64] = "";
    int count = 0;
    ck_assert_ptr_nonnull(fgets(line, sizeof line, vectors));
    for (; fgets(line, sizeof line, vectors) != NULL; count++) {
        enum { MUX, OFFSET, START, REMAP, LAYOUT, COM, RAM_ROW, FIELDS };
        int field[FIELDS];
        char *at = line;
        for (int i = 0; i < FIELDS; i++) {
            at = strchr(at, ',') + 1;
            field[i] = *at >= '0' ? atoi(at) : -1;
        }
        char hex[sizeof set_up];
        snprintf(hex, sizeof hex, "A8 %02X D3 %02X %02X %02X DA %02X", field[MUX] - 1,
                 field[OFFSET], 0x40 + field[START], 0xC0 + 8 * field[REMAP], field[LAYOUT]);
        if (strcmp(hex, set_up) != 0) {
            memcpy(set_up, hex, sizeof set_up);
            power_up(SSD1306);
            command(hex);
            light_up();
            run_frames(1);
        }
        const driven_row *row = &shown[field[COM]];
        ck_assert_msg((row->time > 0 ? row->ram_row : -1) == field[RAM_ROW], "%s", line);
    }
    fclose(vectors);
    ck_assert_int_eq(count, 872);
}
END_TEST

static double measured_frame_hz(void)
{
    light_up();
    int64_t start = dut.now;
    run_frames(10);
    return 10.0 * PS_PER_SECOND / (double)(dut.now - start);
}

START_TEST(reset_frame_rates_are_the_manuals)
{
    static const double hertz[] = {107.1, 104.4, 101.9, 104.2, 104.2};
    EACH_CHIP (kind) {
        power_up(kind);
        ck_assert_double_eq_tol(measured_frame_hz(), hertz[kind], 0.05);
    }
}
END_TEST

START_TEST(the_frame_rate_is_fosc_over_divider_row_clocks_and_ratio)
{
    static const struct {
        chip_kind kind;
        const char *commands;
        double hertz;
    } cases[] = {{SSD1306, "D5 F1 D9 F1 A8 1F", 535e3 / (2 * 66 * 32)},
                 {SSD1315, "D9 48", 688e3 / (111 * 64)},
                 {SSD1309, "D5 73", 450e3 / (4 * 69 * 64)},
                 {SSD1305, "D5 00 91 1F 3F 3F 3F", 276e3 / (36 * 64)},
                 {SSD1305, "D8 30", 360e3 / (68 * 64)},
                 {SH1106, "D5 F0 A8 07", 540e3 / (54 * 8)}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        power_up(cases[i].kind);
        command(cases[i].commands);
        ck_assert_double_eq_tol(measured_frame_hz(), cases[i].hertz, 1e-6);
    }
}
END_TEST

START_TEST(the_clock_never_drifts)
{
    /* 370000 frames of 54 x 64 clocks at 370 kHz take 3456 s exactly. */
    power_up(SSD1306);
    command("AF");
    run_until(3456 * PS_PER_SECOND - 1);
    ck_assert_uint_eq(dut.scan.frames, 369999);
    ck_assert_int_eq(scan_frame_end(&dut), 3456 * PS_PER_SECOND);
}
END_TEST

START_TEST(outputs_wait_for_taf_and_need_a_supply)
{
    power_up(SSD1306);
    command("AF");
    run_until(TAF_PS - 1);
    ck_assert_uint_eq(rows_driven, 0);
    run_frames(1);
    ck_assert_uint_gt(rows_driven, 0);
    chip_set_supplies(&dut, (chip_supplies){.vdd = true, .vbat = true});
    rows_driven = 0;
    run_frames(2);
    ck_assert_uint_eq(rows_driven, 0);
}
END_TEST

START_TEST(a_ratio_lowered_mid_frame_runs_on_and_then_parks)
{
    power_up(SSD1306);
    command("DA 02");
    light_up();
    run_until(dut.now + (int64_t)(scan_frame_period(&dut) / 4));
    command("A8 00");
    run_frames(1);
    int64_t parked = dut.now;
    ck_assert_int_gt(shown[63].time, shown[0].time);
    run_frames(100);
    ck_assert(shown[0].time > parked && shown[1].time < parked);
    command("A8 3F");
    run_frames(1);
    ck_assert_int_gt(shown[63].time, parked);
}
END_TEST

START_TEST(inverse_all_on_and_zoom_change_what_a_row_shows)
{
    for (chip_kind kind = SSD1306; kind <= SSD1315; kind++) {
        power_up(kind);
        data("02 00");
        command("D6 01");
        light_up();
        run_frames(1);
        ck_assert(shown[1].ram_row == 1 && shown[33].ram_row == 1 && shown[63].ram_row == 31);
        ck_assert(shown[1].levels[0] && !shown[1].levels[1]);
        command("A7");
        run_frames(1);
        ck_assert(!shown[1].levels[0] && shown[1].levels[1]);
        command("A5");
        run_frames(1);
        ck_assert(shown[1].levels[0] && shown[1].levels[1]);
    }
}
END_TEST

START_TEST(ssd1305_banks_take_their_colours_pulse_and_brightness)
{
    power_up(SSD1305);
    command("DA 02 81 80 82 40 91 3F 1F 2F 37 92 E4 00 00 00 93 00 00 00 C0");
    light_up();
    run_frames(1);
    ck_assert(!shown[0].has_banks);
    command("D8 30");
    run_frames(1);
    ck_assert(shown[15].has_banks && !shown[16].has_banks);
    static const float widths[] = {32, 48, 56, 64};
    for (int bank = 0; bank < 4; bank++) {
        ck_assert_float_eq_tol(shown[0].banks[bank_of(8 * bank + 7)], 0.5F * widths[bank] / 64,
                               1e-6);
    }
    ck_assert_float_eq_tol(shown[8].banks[bank_of(119)], 0.25F, 1e-6);
    ck_assert_float_eq_tol(shown[8].banks[bank_of(131)], 0.5F, 1e-6);
}
END_TEST

START_TEST(ssd1305_dim_mode_has_its_own_levels)
{
    power_up(SSD1305);
    command("DA 02 D8 30 91 3F 3F 3F 3F AB 00 20 10 AA");
    light_up();
    run_frames(1);
    double bright = shown[20].current;
    command("AC");
    run_frames(1);
    ck_assert_double_eq_tol(shown[20].current, bright / 4, 1e-9);
    ck_assert_float_eq_tol(shown[0].banks[0], 0.5F, 1e-6);
    command("AF");
    run_frames(1);
    ck_assert(shown[20].current == bright);
}
END_TEST

Suite *test_suite(void)
{
    return TEST_SUITE(
        "scan", the_manuals_row_tables_hold, reset_frame_rates_are_the_manuals,
        the_frame_rate_is_fosc_over_divider_row_clocks_and_ratio, the_clock_never_drifts,
        outputs_wait_for_taf_and_need_a_supply, a_ratio_lowered_mid_frame_runs_on_and_then_parks,
        inverse_all_on_and_zoom_change_what_a_row_shows,
        ssd1305_banks_take_their_colours_pulse_and_brightness, ssd1305_dim_mode_has_its_own_levels);
}
