/* Expected values: the manuals' addressing figures and read sequences. */
#include "core/tests/bench.h"

static bool pointer_is(int page, int column)
{
    return dut.registers.page == page && dut.registers.column == column;
}

START_TEST(horizontal_mode_fills_the_window_by_pages)
{
    EACH_SOLOMON (kind) {
        power_up(kind);
        command("20 00 21 02 03 22 05 06");
        data("01 02 03 04 05");
        ck_assert(dut.ram.paged.bytes[5][2] == 5 && dut.ram.paged.bytes[5][3] == 2 &&
                  dut.ram.paged.bytes[6][2] == 3 && dut.ram.paged.bytes[6][3] == 4);
        ck_assert(pointer_is(5, 3));
    }
}
END_TEST

START_TEST(vertical_mode_fills_the_window_by_columns)
{
    EACH_SOLOMON (kind) {
        power_up(kind);
        command("20 01 21 02 03 22 05 06");
        data("01 02 03 04 05");
        ck_assert(dut.ram.paged.bytes[5][2] == 5 && dut.ram.paged.bytes[6][2] == 2 &&
                  dut.ram.paged.bytes[5][3] == 3 && dut.ram.paged.bytes[6][3] == 4);
        ck_assert(pointer_is(6, 2));
    }
}
END_TEST

START_TEST(page_mode_wraps_within_its_page)
{
    EACH_SOLOMON (kind) {
        power_up(kind);
        command("20 00 20 02 20 03 B2");
        data(kind == SSD1305 ? "11*132 22" : "11*128 22");
        ck_assert(dut.ram.paged.bytes[2][0] == 0x22 && !dut.ram.paged.written[3][0] &&
                  pointer_is(2, 1));
    }
}
END_TEST

START_TEST(the_sh1106_wraps_after_column_131)
{
    power_up(SH1106);
    data("11*132 22");
    ck_assert_int_eq(dut.remark_count, 0);
    ck_assert(dut.ram.paged.bytes[0][0] == 0x22 && dut.ram.paged.bytes[0][131] == 0x11);
    ck_assert(pointer_is(0, 1));
    command("04 18");
    data("33");
    ck_assert(remarked(REMARK_BEYOND_RAM));
}
END_TEST

START_TEST(page_mode_commands_move_the_pointer_in_horizontal_mode)
{
    power_up(SSD1306);
    command("20 00 B3 0F 17");
    data("01 02");
    ck_assert(dut.ram.paged.bytes[3][127] == 1 && dut.ram.paged.bytes[4][0] == 2);
}
END_TEST

START_TEST(segment_remap_moves_only_later_writes)
{
    EACH_CHIP (kind) {
        power_up(kind);
        data("01");
        command("A1 00");
        data("02");
        ck_assert(dut.ram.paged.bytes[0][0] == 1 &&
                  dut.ram.paged.bytes[0][kind < SSD1305 ? 127 : 131] == 2);
    }
}
END_TEST

START_TEST(the_first_read_is_a_dummy)
{
    EACH_CHIP (kind) {
        power_up(kind);
        command("A1");
        data("0A 0B 0C");
        command("01");
        chip_read_data(&dut);
        ck_assert_int_eq(chip_read_data(&dut), 0x0B);
        ck_assert_int_eq(chip_read_data(&dut), 0x0C);
    }
}
END_TEST

START_TEST(read_modify_write_advances_only_on_writes)
{
    for (chip_kind kind = SSD1305; kind <= SH1106; kind++) {
        power_up(kind);
        data("01 02 03");
        command("01 E0");
        for (int i = 0; i < 2; i++) {
            chip_read_data(&dut);
            chip_write_data(&dut, chip_read_data(&dut) | 0x80);
        }
        command("EE");
        ck_assert(dut.ram.paged.bytes[0][0] == 0x01 && dut.ram.paged.bytes[0][1] == 0x82 &&
                  dut.ram.paged.bytes[0][2] == 0x83);
        ck_assert(pointer_is(0, 1));
    }
}
END_TEST

START_TEST(data_amid_arguments_leaves_the_command_waiting)
{
    power_up(SSD1306);
    command("81");
    data("55");
    ck_assert(remarked(REMARK_DATA_IN_ARGUMENTS));
    command("10");
    ck_assert_int_eq(dut.registers.contrast, 0x10);
}
END_TEST

START_TEST(power_on_ram_follows_the_seed_and_goes_with_vdd)
{
    static chip other;
    power_up(SSD1306);
    chip_init(&other, dut.model, 370000, 1, 0);
    ck_assert_mem_eq(dut.ram.paged.bytes, other.ram.paged.bytes, 8 * MAX_COLUMNS);
    chip_init(&other, dut.model, 370000, 2, 0);
    ck_assert_mem_ne(dut.ram.paged.bytes, other.ram.paged.bytes, 8 * MAX_COLUMNS);

    data("00*128");
    command("A7");
    chip_set_supplies(&dut, (chip_supplies){0});
    ck_assert(!dut.ram.paged.written[0][0] && !dut.registers.inverse);
    ck_assert_mem_ne(dut.ram.paged.bytes[0], (uint8_t[128]){0}, 128);
}
END_TEST

Suite *test_suite(void)
{
    return TEST_SUITE(
        "ram", horizontal_mode_fills_the_window_by_pages, vertical_mode_fills_the_window_by_columns,
        page_mode_wraps_within_its_page, the_sh1106_wraps_after_column_131,
        page_mode_commands_move_the_pointer_in_horizontal_mode,
        segment_remap_moves_only_later_writes, the_first_read_is_a_dummy,
        read_modify_write_advances_only_on_writes, data_amid_arguments_leaves_the_command_waiting,
        power_on_ram_follows_the_seed_and_goes_with_vdd);
}
