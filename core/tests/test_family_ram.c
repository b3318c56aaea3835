/* The grey, colour and 128-row chips. Expected values: their manuals' RAM maps and format tables.
 */
#include "core/tests/bench.h"

enum { SA, SB, SC };

static bool dot_is(int row, int seg, int a, int b, int c)
{
    return stored_level(row, 3 * seg + SA) == a && stored_level(row, 3 * seg + SB) == b &&
           stored_level(row, 3 * seg + SC) == c;
}

START_TEST(colour_formats_put_field_c_first)
{
    static const struct {
        chip_kind kind;
        const char *remap, *bytes;
        int seg, a, b, c;
    } cases[] = {
        {SSD1331, "A0 40", "F8 21", 0, 2, 1, 62},   {SSD1331, "A0 44", "F8 21", 0, 62, 1, 2},
        {SSD1331, "A0 42", "07 E0", 95, 0, 63, 0},  {SSD1331, "A0 80", "FF D5 03", 0, 2, 21, 62},
        {SSD1331, "A0 00", "8D", 0, 16, 24, 38},    {SSD1351, "A0 00", "F8 21", 0, 2, 1, 62},
        {SSD1351, "A0 46", "F8 21", 127, 62, 1, 2}, {SSD1351, "A0 80", "FF D5 03", 0, 3, 21, 63},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        power_up(cases[i].kind);
        issue(cases[i].remap);
        draw(cases[i].bytes);
        ck_assert_msg(dot_is(0, cases[i].seg, cases[i].a, cases[i].b, cases[i].c), "case %zu", i);
        ck_assert_int_eq(dut.registers.column, 1);
    }
}
END_TEST

START_TEST(the_256_colours_are_widened_with_their_top_bit)
{
    static const int c[] = {0, 8, 16, 24, 38, 46, 54, 62};
    static const int b[] = {0, 8, 16, 24, 39, 47, 55, 63};
    static const int a[] = {0, 16, 46, 62};
    power_up(SSD1331);
    issue("A0 00");
    for (int byte = 0; byte < 256; byte++) {
        chip_write_data(&dut, (uint8_t)byte);
        ck_assert(dot_is(byte / 96, byte % 96, a[byte & 3], b[byte >> 2 & 7], c[byte >> 5]));
    }
}
END_TEST

START_TEST(each_remap_sends_the_nibbles_to_the_manuals_segs)
{
    static const struct {
        chip_kind kind;
        const char *remap;
        int segs[4]; /* of the nibbles in the order that they are sent */
    } cases[] = {
        {SSD1327, "A0 00", {1, 0, 3, 2}},    {SSD1327, "A0 01", {127, 126, 125, 124}},
        {SSD1327, "A0 02", {0, 1, 2, 3}},    {SSD1327, "A0 03", {126, 127, 124, 125}},
        {SSD1325, "A0 00", {1, 0, 3, 2}},    {SSD1325, "A0 03", {126, 127, 124, 125}},
        {SSD1322, "A0 00 01", {3, 2, 1, 0}}, {SSD1322, "A0 02 01", {476, 477, 478, 479}},
        {SSD1322, "A0 04 01", {0, 1, 2, 3}}, {SSD1322, "A0 06 01", {479, 478, 477, 476}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        power_up(cases[i].kind);
        issue(cases[i].remap);
        draw("12 34");
        for (int k = 0; k < 4; k++) {
            ck_assert_msg(stored_level(0, cases[i].segs[k]) == k + 1, "case %zu", i);
            ram_address at = dut.model->family->locate(&dut, cases[i].segs[k], 0);
            ck_assert_int_eq(ram_position_of(dut.model, at).x, k);
        }
    }
}
END_TEST

static void write_addresses(int count)
{
    draw("");
    for (int i = 0; i < count * chip_bytes_per_address(&dut); i++) {
        chip_write_data(&dut, 0xFF);
    }
}

START_TEST(the_pointer_runs_through_its_window_either_way)
{
    static const char *const vertical[] = {"A0 41", "A0 41", "A0 01 01", "A0 04", "A0 04"};
    EACH_RASTER (kind) {
        power_up(kind);
        issue("15 02 04 75 05 06");
        write_addresses(4);
        ck_assert(dut.registers.column == 3 && dut.registers.page == 6);
        write_addresses(2);
        ck_assert(dut.registers.column == 2 && dut.registers.page == 5);
        issue(vertical[kind - SSD1331]);
        write_addresses(3);
        ck_assert(dut.registers.column == 3 && dut.registers.page == 6);
        issue("15 01 04");
        ck_assert(dut.registers.column == 1 && dut.registers.page == 6);
    }
}
END_TEST

START_TEST(an_opcode_drops_half_a_dot)
{
    power_up(SSD1331);
    draw("FF");
    command("E3");
    draw("00 1F");
    ck_assert(dot_is(0, 0, 62, 0, 0) && dut.registers.column == 1);
}
END_TEST

START_TEST(writes_beyond_ram_are_lost)
{
    power_up(SSD1325);
    issue("75 50 50");
    draw("FF");
    ck_assert(remarked(REMARK_BEYOND_RAM) && dut.remarks[0].detail[1] == 1);
    power_up(SSD1322);
    issue("15 78 78");
    draw("FF FF");
    ck_assert(remarked(REMARK_BEYOND_RAM) && dut.remarks[0].detail[0] == 120);
}
END_TEST

START_TEST(reads_give_back_what_was_written_after_a_dummy)
{
    static const struct {
        chip_kind kind;
        const char *remap, *bytes;
    } cases[] = {
        {SSD1331, "A0 46", "12 34 56 78 9A BC"}, {SSD1331, "A0 00", "12 34 56 78 9A BC"},
        {SSD1331, "A0 80", "12 35 16 38 1B 3C"}, {SSD1351, "A0 40", "12 34 56 78 9A BC"},
        {SSD1351, "A0 86", "13 35 17 39 1B 3D"}, {SSD1322, "A0 02 01", "12 34 56 78 9A BC"},
        {SSD1327, "A0 03", "12 34 56 78 9A BC"}, {SSD1325, "A0 00", "12 34 56 78 9A BC"},
        {SH1107, "A1", "12 34 56 78 9A BC"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        uint8_t bytes[6];
        test_bytes(cases[i].bytes, bytes, sizeof bytes);
        power_up(cases[i].kind);
        issue(cases[i].remap);
        draw(cases[i].bytes);
        issue(cases[i].kind == SH1107 ? "00" : "15 00 3F");
        issue(dut.model->arguments_are_data ? "5D" : "");
        chip_read_data(&dut);
        for (size_t k = 0; k < sizeof bytes; k++) {
            ck_assert_msg(chip_read_data(&dut) == bytes[k], "case %zu, byte %zu", i, k);
        }
    }
}
END_TEST

START_TEST(an_sh1107_page_is_eight_segs_of_one_column)
{
    power_up(SH1107);
    command("B9 05 12");
    data("02");
    ck_assert(stored_level(0x25, 73) == 1 && stored_level(0x25, 72) == 0);
    command("A1 B1 00 10");
    data("01");
    ck_assert(stored_level(0, 119) == 1 && stored_level(0, 118) == 0);
}
END_TEST

START_TEST(neither_sh1107_mode_carries)
{
    power_up(SH1107);
    command("B3 0F 17");
    data("00 00");
    ck_assert(dut.registers.page == 3 && dut.registers.column == 1);
    command("21 BF E0");
    chip_read_data(&dut);
    data("00 00");
    ck_assert(dut.registers.page == 1 && dut.registers.column == 1);
    command("EE");
    ck_assert_int_eq(dut.registers.page, 15);
}
END_TEST

Suite *test_suite(void)
{
    return TEST_SUITE("family_ram", colour_formats_put_field_c_first,
                      the_256_colours_are_widened_with_their_top_bit,
                      each_remap_sends_the_nibbles_to_the_manuals_segs,
                      the_pointer_runs_through_its_window_either_way, an_opcode_drops_half_a_dot,
                      writes_beyond_ram_are_lost, reads_give_back_what_was_written_after_a_dummy,
                      an_sh1107_page_is_eight_segs_of_one_column, neither_sh1107_mode_carries);
}
