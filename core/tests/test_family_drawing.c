/* Drawing and scrolling on the grey and colour chips. Expected values: their manuals' examples. */
#include "core/tests/bench.h"

static void prepare(chip_kind kind, const char *commands)
{
    power_up(kind);
    dut.model->family->clear(&dut);
    issue(commands);
}

/* The levels of the top left corner as hex digits, a row to a word. On a colour chip, of pin SB. */
static const char *corner(int width, int height)
{
    static char text[256];
    char *out = text;
    int channels = dut.model->channels;
    for (int row = 0; row < height; row++) {
        for (int seg = 0; seg < width; seg++) {
            *out++ = ".123456789ABCDEF"[stored_level(row, seg * channels + channels / 2) & 15];
        }
        *out++ = ' ';
    }
    out[-1] = '\0';
    return text;
}

START_TEST(a_line_includes_both_ends_in_either_order)
{
    prepare(SSD1331, "21 00 00 03 00 00 01 00 21 04 03 04 01 00 02 00 21 00 03 02 01 00 03 00");
    ck_assert_str_eq(corner(5, 4), "1111. ..3.2 .3..2 3...2");
    prepare(SSD1331, "21 00 00 06 02 00 01 00");
    ck_assert_str_eq(corner(7, 3), "11..... ..111.. .....11");
}
END_TEST

START_TEST(a_rectangle_is_filled_only_when_asked)
{
    prepare(SSD1331, "22 00 00 03 02 00 01 00 00 02 00");
    ck_assert_str_eq(corner(5, 3), "1111. 1..1. 1111.");
    issue("26 01 22 00 00 03 02 00 01 00 00 02 00 25 03 00 04 01");
    ck_assert_str_eq(corner(5, 3), "111.. 122.. 1111.");
}
END_TEST

START_TEST(drawing_colours_go_through_the_remaps_and_leave_the_pointer)
{
    prepare(SSD1331, "15 07 09 A0 42 21 00 00 00 00 3F 15 04");
    ck_assert(stored_level(0, 3 * 95) == 4 && stored_level(0, 3 * 95 + 2) == 62);
    ck_assert_int_eq(dut.registers.column, 7);
}
END_TEST

START_TEST(a_copy_reads_its_source_first)
{
    static const char *const square =
        "21 00 00 01 00 00 01 00 21 00 01 01 01 00 02 00 21 00 00 00 00 00 03 00";
    prepare(SSD1331, square);
    issue("23 00 00 01 01 01 01");
    ck_assert_str_eq(corner(3, 3), "31. 231 .22");
    issue("23 01 01 02 02 00 00");
    ck_assert_str_eq(corner(3, 3), "31. 221 .22");
    issue("26 10 23 00 00 00 00 02 00");
    ck_assert(stored_level(0, 6) == 62 && stored_level(0, 7) == 60);
}
END_TEST

START_TEST(dimming_quarters_the_bright_levels_once)
{
    prepare(SSD1331, "21 00 00 00 00 0E 3F 3E 24 00 00 00 00 24 00 00 00 00");
    ck_assert(stored_level(0, 2) == 14 && stored_level(0, 1) == 15 && stored_level(0, 0) == 14);
}
END_TEST

START_TEST(the_ssd1325_draws_with_a_byte)
{
    prepare(SSD1325, "A0 02 24 00 00 02 02 12");
    ck_assert_str_eq(corner(7, 3), "121212. 121212. 121212.");
    issue("23 00 24 00 00 02 02 34");
    ck_assert_str_eq(corner(6, 3), "343434 341234 343434");
    issue("23 12 25 00 01 01 01 3F 00");
    ck_assert(dut.remark_count == 0 && stored_level(0, 126) == 12);
    ck_assert_str_eq(corner(4, 1), "ED34");
}
END_TEST

static int lit_seg(int row)
{
    for (int sample = 0; sample < dut.model->segs * dut.model->channels; sample++) {
        if (stored_level(row, sample) != 0) {
            return sample / dut.model->channels;
        }
    }
    return -1;
}

START_TEST(each_scroll_moves_its_rows_at_its_interval)
{
    /* A dot at SEG0 of rows 1 and 2, of which only row 1 scrolls. */
    static const struct {
        chip_kind kind;
        const char *dots, *scroll;
        int frames, seg, top_row;
    } cases[] = {
        {SSD1331, "FF FF FF FF", "27 01 01 01 00 00 2F", 6, 95, 0},
        {SSD1331, "FF FF FF FF", "27 5F 00 02 03 01 2F", 10, 1, 3},
        {SSD1351, "FF FF FF FF", "96 20 01 01 00 01 9F", 6, 1, 0},
        {SSD1351, "FF FF FF FF", "96 40 01 01 00 01 9F", 6, 127, 0},
        {SSD1327, "0F 0F", "26 00 01 07 01 00 3F 00 2F", 2, 1, 0},
        {SSD1327, "0F 0F", "27 00 00 04 01 00 03 00 2F", 3, 7, 0},
        {SSD1325, "0F 0F", "23 03 26 02 02 00 2F", 12, 124, 0},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        prepare(cases[i].kind, "15 00 00 75 01 02");
        draw(cases[i].dots);
        light_up();
        issue(cases[i].scroll);
        ck_assert_int_eq(dut.remark_count, 0);
        run_frames(cases[i].frames - 1);
        ck_assert_int_eq(lit_seg(1), 0);
        run_frames(1);
        ck_assert_msg(lit_seg(1) == cases[i].seg && lit_seg(2) == 0, "%s", cases[i].scroll);
        ck_assert_int_eq(mapping_ram_row(&dut.registers.rows, 0), cases[i].top_row);
        draw("00 00");
        ck_assert(remarked(REMARK_SCROLL_RAM));
    }
}
END_TEST

Suite *test_suite(void)
{
    return TEST_SUITE("family_drawing", a_line_includes_both_ends_in_either_order,
                      a_rectangle_is_filled_only_when_asked,
                      drawing_colours_go_through_the_remaps_and_leave_the_pointer,
                      a_copy_reads_its_source_first, dimming_quarters_the_bright_levels_once,
                      the_ssd1325_draws_with_a_byte, each_scroll_moves_its_rows_at_its_interval);
}
