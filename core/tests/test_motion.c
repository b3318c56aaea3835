/* Scroll and fade. Expected values: the manuals' layouts and interval tables. */
#include <stdio.h>

#include "core/tests/bench.h"

/* One lit byte at column 5 of pages 1 and 2. */
static void prepare(chip_kind kind, const char *remap)
{
    power_up(kind);
    command(remap);
    command("20 00");
    data(kind == SSD1305 ? "00*1056" : "00*1024");
    command("B1 05 10");
    data("FF");
    command("B2 05 10");
    data("FF");
    light_up();
}

static int lit_column(int page)
{
    for (int column = 0; column < dut.model->columns; column++) {
        if (dut.ram.paged.bytes[page][paged_remap_column(&dut, column)] != 0) {
            return column;
        }
    }
    return -1;
}

START_TEST(each_interval_code_gives_its_frames_per_step)
{
    static const int frames[][8] = {{5, 64, 128, 256, 3, 4, 25, 2},
                                    {6, 32, 64, 128, 3, 4, 5, 2},
                                    {5, 64, 128, 256, 2, 3, 4, 1},
                                    {6, 32, 64, 128, 3, 4, 2, 0}};
    static const char *const before[] = {"26 00 01", "26 00 01", "26 00 01", "26 01 01"};
    static const char *const after[] = {"01 00 FF", "01 00 7F", "01 00 00 7F", "01"};
    EACH_SOLOMON (kind) {
        for (int code = 0; code < 8 && frames[kind][code] > 0; code++) {
            char hex[64];
            snprintf(hex, sizeof hex, "%s %02X %s 2F", before[kind], code, after[kind]);
            prepare(kind, "A0");
            command(hex);
            ck_assert_int_eq(dut.remark_count, 0);
            run_frames(frames[kind][code] - 1);
            ck_assert_int_eq(lit_column(1), 5);
            run_frames(1);
            ck_assert(lit_column(1) == 6 && lit_column(2) == 5);
        }
    }
}
END_TEST

START_TEST(each_layout_moves_as_its_manual_says)
{
    /* After eight steps; interval code 4 is three frames, or two on the SSD1309. */
    static const struct {
        chip_kind kind;
        const char *setup;
        int column, rows;
    } cases[] = {
        {SSD1306, "27 00 01 04 01 00 FF", 125, 0},
        {SSD1306, "26 00 01 04 01 04 09", 7, 0},
        {SSD1306, "29 00 01 04 01 03", 13, 24},
        {SSD1306, "2A 00 01 04 01 09", 125, 8},
        {SSD1315, "27 00 01 04 01 04 09", 9, 0},
        {SSD1315, "29 00 01 04 01 01 00 7F", 5, 8},
        {SSD1315, "29 01 01 04 01 01 04 09", 7, 8},
        {SSD1315, "2A 01 01 04 01 02 00 7F", 125, 16},
        {SSD1309, "27 00 01 04 01 00 04 09", 9, 0},
        {SSD1309, "29 00 01 04 01 01 00 7F", 5, 8},
        {SSD1309, "2A 01 01 04 01 02 00 7F", 125, 16},
        {SSD1305, "26 04 01 04 01", 37, 0},
        {SSD1305, "27 01 01 04 01", 129, 0},
        {SSD1305, "29 00 01 04 01 01", 5, 8},
        {SSD1305, "2A 02 01 04 01 01", 121, 8},
    };
    for (size_t i = 0; i < 2 * COUNT_OF(cases); i++) {
        prepare(cases[i / 2].kind, i % 2 ? "A1" : "A0");
        command(cases[i / 2].setup);
        command("2F");
        run_frames(cases[i / 2].kind == SSD1309 ? 16 : 24);
        ck_assert_msg(lit_column(1) == cases[i / 2].column, "%s", cases[i / 2].setup);
        ck_assert_int_eq(lit_column(2), 5);
        ck_assert_int_eq(mapping_ram_row(&dut.registers.rows, 0), cases[i / 2].rows);
        command("2E");
        run_frames(10);
        ck_assert_int_eq(lit_column(1), cases[i / 2].column);
    }
}
END_TEST

START_TEST(rows_outside_the_scroll_area_stand_still)
{
    const row_mapping *rows = &dut.registers.rows;
    EACH_SOLOMON (kind) {
        prepare(kind, "A0");
        command("A3 10 20");
        command(kind == SSD1315 || kind == SSD1309 ? "29 00 00 04 00 05 00 7F 2F"
                                                   : "29 00 00 04 00 05 2F");
        run_frames(3);
        ck_assert(mapping_ram_row(rows, 15) == 15 && mapping_ram_row(rows, 48) == 48);
        ck_assert(mapping_ram_row(rows, 16) == 21 && mapping_ram_row(rows, 43) == 16);
    }
}
END_TEST

START_TEST(content_scroll_shifts_once)
{
    for (chip_kind kind = SSD1306; kind <= SSD1309; kind++) {
        prepare(kind, "A1");
        command(kind == SSD1309 ? "2C 00 01 01 01 00 04 06" : "2C 00 01 01 01 04 06");
        ck_assert_int_eq(dut.remark_count, kind == SSD1306);
        run_frames(5);
        ck_assert(lit_column(1) == 6 && lit_column(2) == 5);
        command(kind == SSD1309 ? "2D 00 01 01 02 00 05 7F" : "2D 00 01 01 02 05 7F");
        ck_assert(lit_column(1) == 5 && lit_column(2) == -1);
    }
}
END_TEST

START_TEST(a_running_scroll_forbids_ram_and_set_ups)
{
    prepare(SSD1306, "A0");
    command("26 00 00 00 07 00 FF 2F");
    data("00");
    ck_assert(remarked(REMARK_SCROLL_RAM));
    command("27 00 00 00 07 00 FF");
    ck_assert(remarked(REMARK_SCROLL_SETUP));
    command("2E 27 00 00 00 07 00 FF");
    ck_assert_int_eq(dut.remark_count, 0);
}
END_TEST

START_TEST(an_hour_of_scrolling_is_counted_not_scanned)
{
    prepare(SSD1306, "A0");
    command("26 00 01 00 01 00 FF 2F");
    rows_driven = 0;
    run_until(dut.now + 3600 * PS_PER_SECOND);
    /* 3600 s x 370 kHz / (54 x 64) is 385416 frames: 77083 steps, 27 past a whole turn. */
    ck_assert_int_eq(lit_column(1), 5 + 27);
    ck_assert_uint_lt(rows_driven, 200 * ROWS);
}
END_TEST

START_TEST(fade_steps_every_eight_frames_per_count)
{
    for (chip_kind kind = SSD1306; kind <= SSD1315; kind++) {
        prepare(kind, "A0");
        command("23 21");
        run_frames(15);
        ck_assert(drive_fade_level(&dut.registers) == 1);
        run_frames(1);
        ck_assert(drive_fade_level(&dut.registers) < 1);
        run_until(dut.now + 60 * PS_PER_SECOND);
        ck_assert(shown[4].ram_row == 8 && shown[4].levels[5] == 0);
        command("23 00");
        run_frames(2);
        ck_assert(shown[4].levels[5] == 1 && drive_fade_level(&dut.registers) == 1);
    }
}
END_TEST

START_TEST(blink_goes_dark_and_comes_back)
{
    prepare(SSD1315, "A0");
    command("23 30");
    int turns = 0;
    for (int step = 0; step < 80; step++) {
        run_frames(8);
        turns += drive_fade_level(&dut.registers) == (turns % 2 == 0 ? 0 : 1);
    }
    ck_assert_int_ge(turns, 4);
}
END_TEST

Suite *test_suite(void)
{
    return TEST_SUITE("motion", each_interval_code_gives_its_frames_per_step,
                      each_layout_moves_as_its_manual_says,
                      rows_outside_the_scroll_area_stand_still, content_scroll_shifts_once,
                      a_running_scroll_forbids_ram_and_set_ups,
                      an_hour_of_scrolling_is_counted_not_scanned,
                      fade_steps_every_eight_frames_per_count, blink_goes_dark_and_comes_back);
}
