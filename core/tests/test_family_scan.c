/* The grey, colour and 128-row chips. Expected values: their manuals' clock and current sections.
 */
#include "core/tests/bench.h"

START_TEST(frame_rates_follow_each_manuals_formula)
{
    static const struct {
        chip_kind kind;
        const char *commands;
        double hertz;
    } cases[] = {{SSD1331, "", 102.3},
                 {SSD1351, "", 74.4},
                 {SSD1322, "", 109.8},
                 {SSD1327, "", 113.4},
                 {SSD1325, "", 106.4},
                 {SH1107, "", 104.2},
                 {SSD1331, "B3 D1 B1 31 A8 1F", 890e3 / (2 * 129 * 32)},
                 {SSD1351, "FD B1 B3 D2 B1 32", 2800e3 / (4 * 142 * 128)},
                 {SSD1322, "CA 3F B8 01*14 B4 00", 1940e3 / (206 * 64)},
                 {SSD1327, "B8 01*14 3F", 595e3 / (76 * 128)},
                 {SSD1325, "B2 51 A8 3F", 630e3 / (2 * 81 * 64)},
                 {SH1107, "D9 30 D5 F0", 1080e3 / (55 * 128)}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        power_up(cases[i].kind);
        issue(cases[i].commands);
        light_up();
        int64_t start = dut.now;
        run_frames(10);
        ck_assert_double_eq_tol(10.0 * PS_PER_SECOND / (double)(dut.now - start), cases[i].hertz,
                                0.051);
    }
}
END_TEST

START_TEST(the_outputs_start_after_each_manuals_delay)
{
    static const int milliseconds[] = {100, 200, 200, 200, 100, 100};
    for (chip_kind kind = SSD1331; kind <= SH1107; kind++) {
        power_up(kind);
        command("AF");
        run_until(milliseconds[kind - SSD1331] * PS_PER_MS - 1);
        ck_assert_uint_eq(rows_driven, 0);
        run_frames(2);
        ck_assert_uint_gt(rows_driven, 0);
    }
}
END_TEST

START_TEST(the_four_display_modes_replace_each_other)
{
    EACH_RASTER (kind) {
        bool is_swapped = kind == SSD1351 || kind == SSD1322;
        const char *const modes[] = {"A5", "A7", is_swapped ? "A4" : "A6",
                                     is_swapped ? "A6" : "A4"};
        power_up(kind);
        draw("22 22");
        int stored = stored_level(0, 1);
        const int levels[] = {dut.model->max_level, dut.model->max_level - stored, 0, stored};
        for (size_t i = 0; i < COUNT_OF(modes); i++) {
            driven_row row;
            command(modes[i]);
            drive_row(&dut, 0, &row);
            ck_assert_int_eq(row.levels[1], levels[i]);
        }
    }
}
END_TEST

START_TEST(partial_display_darkens_the_other_rows)
{
    power_up(SSD1322);
    issue("A5 A8 02 03");
    light_up();
    run_frames(1);
    ck_assert(shown[1].levels[0] == 0 && shown[2].levels[0] == 15 && shown[3].levels[0] == 15 &&
              shown[4].levels[0] == 0);
    issue("A9");
    run_frames(1);
    ck_assert_int_eq(shown[4].levels[0], 15);
}
END_TEST

/* The current while a pin's pulse lasts, in microamperes. */
static double segment_ua(double iref_ua, int pin)
{
    level_response response;
    dut.model->family->response(&dut, &response);
    int top = dut.model->max_level;
    double white = dut.model->channels > 1 ? (double)dut.model->raster.white_contrasts[pin] /
                                                 dut.model->raster.white_contrasts[1]
                                           : 1;
    double duty =
        (double)dut.registers.raster.widths[top] / dut.model->family->timing(&dut).row_clocks;
    return iref_ua * drive_current(&dut) * response.weights[pin][top] * white / duty;
}

START_TEST(contrast_and_master_current_give_the_manuals_currents)
{
    static const struct {
        chip_kind kind;
        int pin;
        const char *commands;
        double iref_ua, iseg_ua;
    } cases[] = {{SSD1331, 0, "81 FF", 10, 160},
                 {SSD1331, 2, "83 FF 87 07", 10, 80},
                 {SSD1331, 1, "82 FF AB 00 10 40 10 00 AC", 10, 40},
                 {SSD1351, 2, "FD B1 C1 10 10 7F", 12.5, 100},
                 {SSD1322, 0, "C1 FF C7 03", 10, 80},
                 {SSD1327, 0, "81 7F", 10, 150},
                 {SSD1325, 0, "81 7F 86", 10, 300},
                 {SSD1325, 0, "81 7F 85", 10, 150}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        power_up(cases[i].kind);
        issue(cases[i].commands);
        /* The manuals' own formulas and typical figures differ by this much. */
        ck_assert_double_eq_tol(segment_ua(cases[i].iref_ua, cases[i].pin), cases[i].iseg_ua,
                                0.07 * cases[i].iseg_ua);
    }
}
END_TEST

START_TEST(a_short_row_period_cuts_the_longest_pulses)
{
    level_response response;
    power_up(SSD1325);
    issue("B2 17");
    dut.model->family->response(&dut, &response);
    ck_assert_float_eq_tol(response.weights[0][2], 3.0F / 15, 1e-6);
    ck_assert(response.weights[0][8] == 1 && response.weights[0][15] == 1);
}
END_TEST

START_TEST(the_sh1107_marks_its_last_row)
{
    int64_t change = 0;
    power_up(SH1107);
    command("AF");
    ck_assert(!scan_fr(&dut, &change));
    ck_assert_int_eq(change, 127 * 54 * PS_PER_SECOND / 720000);
    run_until(change);
    ck_assert(scan_fr(&dut, &change));
    ck_assert_int_eq(change, scan_frame_end(&dut));
}
END_TEST

Suite *test_suite(void)
{
    return TEST_SUITE("family_scan", frame_rates_follow_each_manuals_formula,
                      the_outputs_start_after_each_manuals_delay,
                      the_four_display_modes_replace_each_other,
                      partial_display_darkens_the_other_rows,
                      contrast_and_master_current_give_the_manuals_currents,
                      a_short_row_period_cuts_the_longest_pulses, the_sh1107_marks_its_last_row);
}
