/* Expected values: the command tables and reset lists of the five manuals. */
#include <stdio.h>

#include "core/decoder.h"
#include "core/disassembly.h"
#include "core/tests/bench.h"

enum { NO = -1 };

/* Argument counts: SSD1306 (with the SSD1306B's 2Ch, 2Dh and ADh), 1315, 1309, 1305, SH1106. */
static const struct {
    uint8_t first, last;
    int arguments[FIRST_CHIPS];
} matrix[] = {
    {0x00, 0x17, {0, 0, 0, 0, 0}},     {0x18, 0x1F, {0, NO, 0, 0, 0}},
    {0x20, 0x20, {1, 1, 1, 1, NO}},    {0x21, 0x22, {2, 2, 2, 2, NO}},
    {0x23, 0x23, {1, 1, NO, NO, NO}},  {0x26, 0x27, {6, 6, 7, 4, NO}},
    {0x29, 0x2A, {5, 7, 7, 5, NO}},    {0x2C, 0x2D, {6, 6, 7, NO, NO}},
    {0x2E, 0x2F, {0, 0, 0, 0, NO}},    {0x30, 0x33, {NO, NO, NO, NO, 0}},
    {0x40, 0x7F, {0, 0, 0, 0, 0}},     {0x81, 0x81, {1, 1, 1, 1, 1}},
    {0x82, 0x82, {NO, NO, NO, 1, NO}}, {0x8D, 0x8D, {1, 1, NO, NO, NO}},
    {0x91, 0x93, {NO, NO, NO, 4, NO}}, {0xA0, 0xA1, {0, 0, 0, 0, 0}},
    {0xA3, 0xA3, {2, 2, 2, 2, NO}},    {0xA4, 0xA7, {0, 0, 0, 0, 0}},
    {0xA8, 0xA8, {1, 1, 1, 1, 1}},     {0xAA, 0xAA, {NO, NO, NO, 0, NO}},
    {0xAB, 0xAB, {NO, NO, NO, 3, NO}}, {0xAC, 0xAC, {NO, NO, NO, 0, NO}},
    {0xAD, 0xAD, {1, 1, NO, 1, 1}},    {0xAE, 0xB7, {0, 0, 0, 0, 0}},
    {0xC0, 0xC0, {0, 0, 0, 0, 0}},     {0xC1, 0xC7, {NO, NO, NO, NO, 0}},
    {0xC8, 0xC8, {0, 0, 0, 0, 0}},     {0xC9, 0xCF, {NO, NO, NO, NO, 0}},
    {0xD3, 0xD3, {1, 1, 1, 1, 1}},     {0xD5, 0xD5, {1, 1, 1, 1, 1}},
    {0xD6, 0xD6, {1, 1, NO, NO, NO}},  {0xD8, 0xD8, {NO, NO, NO, 1, NO}},
    {0xD9, 0xDB, {1, 1, 1, 1, 1}},     {0xDC, 0xDC, {NO, NO, 1, NO, NO}},
    {0xE0, 0xE0, {NO, NO, NO, 0, 0}},  {0xE3, 0xE3, {0, 0, 0, 0, 0}},
    {0xEE, 0xEE, {NO, NO, NO, 0, 0}},  {0xFD, 0xFD, {NO, NO, 1, NO, NO}},
};

static int listed_arguments(chip_kind kind, int opcode)
{
    for (size_t i = 0; i < COUNT_OF(matrix); i++) {
        if (opcode >= matrix[i].first && opcode <= matrix[i].last) {
            return matrix[i].arguments[kind];
        }
    }
    return NO;
}

START_TEST(every_opcode_takes_its_own_chips_arguments)
{
    EACH_CHIP (kind) {
        for (int opcode = 0; opcode < 256; opcode++) {
            int wanted = listed_arguments(kind, opcode);
            power_up(kind);
            chip_command(&dut, (uint8_t)opcode);
            ck_assert_msg(remarked(REMARK_UNKNOWN_COMMAND) == (wanted == NO), "%s %02X",
                          dut.model->name, opcode);
            for (int i = 0; i < wanted; i++) {
                chip_command(&dut, 0xA7);
            }
            ck_assert_msg(!dut.registers.inverse || opcode == 0xA7, "%s %02X", dut.model->name,
                          opcode);
            command("A7");
            ck_assert_msg(dut.registers.inverse || opcode == 0xFD, "%s %02X", dut.model->name,
                          opcode);
        }
    }
}
END_TEST

START_TEST(reset_loads_the_manuals_values_and_keeps_ram)
{
    static const uint8_t contrast[] = {0x7F, 0x7F, 0x7F, 0x80, 0x80};
    static const uint8_t clock[] = {0x80, 0x80, 0x70, 0x70, 0x50};
    static const uint8_t vcomh[] = {0x20, 0x20, 0x34, 0x34, 0x35};
    const chip_registers *regs = &dut.registers;
    EACH_CHIP (kind) {
        power_up(kind);
        data("5A");
        command("B3 15 4F 81 01 A1 A5 A7 A8 1F C8 D3 05 D5 11 D9 F1 DA 02 DB 00 AF 81");
        chip_hold_reset(&dut, true);
        command("A7");
        chip_hold_reset(&dut, false);
        ck_assert(regs->contrast == contrast[kind] && regs->clock == clock[kind] &&
                  regs->vcomh == vcomh[kind]);
        ck_assert(regs->addressing == ADDRESS_PAGE && regs->column == 0 && regs->page == 0);
        ck_assert(regs->columns.last == (kind < SSD1305 ? 127 : 131) && regs->pages.last == 7);
        ck_assert(!regs->display_on && !regs->inverse && !regs->all_on && !regs->segment_remap);
        ck_assert(regs->rows.multiplex == 64 && regs->rows.offset == 0 &&
                  regs->rows.start_line == 0);
        ck_assert(regs->rows.com_layout == 0x12 && !regs->rows.com_remap && regs->phases == 0x22);
        ck_assert(regs->pump_enabled == (kind == SH1106) && dut.arguments_wanted == 0);
        ck_assert_int_eq(dut.ram.paged.bytes[0][0], 0x5A);
    }
}
END_TEST

static void command_with(const char *prefix, int byte)
{
    char hex[32];
    snprintf(hex, sizeof hex, "%s %02X", prefix, byte);
    command(hex);
}

START_TEST(opcodes_with_an_operand_set_their_field)
{
    const chip_registers *regs = &dut.registers;
    EACH_CHIP (kind) {
        power_up(kind);
        for (int n = 0; n < 64; n++) {
            command_with("E3", 0x40 + n);
            ck_assert_int_eq(regs->rows.start_line, n);
            command_with("E3", 0xB0 + n % 8);
            ck_assert_int_eq(regs->page, n % 8);
            command_with("13", n % 16);
            ck_assert_int_eq(regs->column, 0x30 + n % 16);
            command_with("09", 0x10 + n % 8);
            ck_assert_int_eq(regs->column, n % 8 * 16 + 9);
        }
        command("03 18");
        ck_assert_int_eq(regs->column, kind == SSD1306 ? 0x03 : kind == SSD1315 ? 0x73 : 0x83);
    }
    for (int opcode = 0xC0; opcode <= 0xCF; opcode++) {
        command_with("E3", opcode);
        ck_assert_int_eq(regs->rows.com_remap, opcode >= 0xC8);
    }
}
END_TEST

START_TEST(common_commands_set_their_registers)
{
    const chip_registers *regs = &dut.registers;
    EACH_CHIP (kind) {
        power_up(kind);
        command("81 CF A1 A5 A7 A8 27 C8 D3 45 D5 F3 D9 F1 DA 32 AF");
        ck_assert(regs->contrast == 0xCF && regs->segment_remap && regs->all_on && regs->inverse);
        ck_assert(regs->rows.multiplex == 40 && regs->rows.com_remap && regs->rows.offset == 5);
        ck_assert(regs->clock == 0xF3 && regs->phases == 0xF1 && regs->display_on);
        ck_assert_int_eq(regs->rows.com_layout, kind == SH1106 ? 0x12 : 0x32);
        ck_assert_int_eq(chip_status(&dut), 0x00);
        command("A0 A4 A6 C0 AE");
        ck_assert(!regs->segment_remap && !regs->all_on && !regs->inverse && !regs->rows.com_remap);
        ck_assert_int_eq(chip_status(&dut), 0x40);
        chip_hold_reset(&dut, true);
        ck_assert_int_eq(chip_status(&dut), kind == SH1106 ? 0xC0 : 0x40);
    }
}
END_TEST

START_TEST(vcomh_has_the_listed_levels)
{
    static const struct {
        chip_kind kind;
        uint8_t code;
        double ratio;
    } levels[] = {
        {SSD1306, 0x00, 0.65}, {SSD1306, 0x20, 0.77}, {SSD1306, 0x30, 0.83}, {SSD1315, 0x00, 0.65},
        {SSD1315, 0x10, 0.71}, {SSD1315, 0x20, 0.77}, {SSD1315, 0x30, 0.83}, {SSD1309, 0x00, 0.64},
        {SSD1309, 0x34, 0.78}, {SSD1309, 0x3C, 0.84}, {SSD1305, 0x00, 0.43}, {SSD1305, 0x34, 0.77},
        {SSD1305, 0x3C, 0.83}, {SH1106, 0x00, 0.43},  {SH1106, 0x35, 0.77},  {SH1106, 0x40, 1.0}};
    for (size_t i = 0; i < COUNT_OF(levels); i++) {
        power_up(levels[i].kind);
        command_with("DB", levels[i].code);
        ck_assert_int_eq(dut.remark_count, 0);
        ck_assert_double_eq_tol(chip_model_vcomh(dut.model, dut.registers.vcomh), levels[i].ratio,
                                0.001);
    }
}
END_TEST

START_TEST(pumps_give_their_voltages_only_while_the_display_is_on)
{
    static const struct {
        chip_kind kind;
        const char *commands;
        double volts;
    } cases[] = {{SSD1306, "E3", 0},      {SSD1306, "8D 14", 7.5}, {SSD1306, "8D 14 8D 10", 0},
                 {SSD1306, "8D 15", 6.0}, {SSD1306, "8D 95", 9.0}, {SSD1315, "8D 14", 7.5},
                 {SSD1315, "8D 94", 8.5}, {SSD1315, "8D 95", 9.0}, {SSD1315, "8D 14 8D 00", 0},
                 {SH1106, "E3", 8.0},     {SH1106, "AD 8A", 0},    {SH1106, "AD 8A AD 8B 30", 6.4},
                 {SH1106, "31", 7.4},     {SH1106, "33 32", 8.0},  {SH1106, "33", 9.0},
                 {SSD1309, "8D 14", 0},   {SSD1305, "AD 8E", 0}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        power_up(cases[i].kind);
        chip_set_supplies(&dut, (chip_supplies){.vdd = true, .vbat = true});
        command(cases[i].commands);
        ck_assert(chip_panel_volts(&dut) == 0);
        command("AF");
        ck_assert_msg(chip_panel_volts(&dut) == cases[i].volts, "case %zu", i);
    }
}
END_TEST

START_TEST(iref_and_contrast_give_the_manuals_segment_currents)
{
    for (chip_kind kind = SSD1306; kind <= SSD1315; kind++) {
        power_up(kind);
        command("AD 10");
        ck_assert(drive_internal_iref_ua(&dut.registers) == 19);
        ck_assert_int_eq(remarked(REMARK_EXTENSION), kind == SSD1306);
        command("AD 30");
        ck_assert(drive_internal_iref_ua(&dut.registers) == 30);
        command("AD 00");
        ck_assert(drive_internal_iref_ua(&dut.registers) == 0);
    }
    static const double iref_ua[] = {12.5, 30, 10, 10, 12.5};
    static const double iseg_ua[] = {100, 240, 320, 320, 200};
    EACH_CHIP (kind) {
        ck_assert_double_eq_tol(iref_ua[kind] * drive_contrast_gain(chip_model_of(kind), 0xFF),
                                iseg_ua[kind], 1.5);
    }
}
END_TEST

START_TEST(a_locked_ssd1309_obeys_only_the_unlock)
{
    power_up(SSD1309);
    data("11");
    command("DC 03 FD 16");
    command("A7 81 FD 00 DC 00");
    ck_assert(remarked(REMARK_LOCKED));
    data("22");
    ck_assert(!dut.registers.inverse && dut.registers.contrast == 0x7F && dut.registers.gpio == 3);
    ck_assert(dut.registers.column == 1 && !dut.ram.paged.written[0][1]);
    command("FD 12 A7");
    ck_assert(dut.registers.inverse && dut.remark_count == 0);
}
END_TEST

START_TEST(arguments_outside_the_manual_are_remarked_on)
{
    static const struct {
        chip_kind kind;
        remark_kind remark;
        const char *commands;
    } cases[] = {
        {SSD1306, REMARK_UNLISTED_VALUE, "DB 40"},
        {SSD1306, REMARK_STRAY_BITS, "22 00 FF"},
        {SSD1306, REMARK_STRAY_BITS, "20 10"},
        {SSD1305, REMARK_STRAY_BITS, "D3 40"},
        {SSD1306, REMARK_INVALID_VALUE, "20 03"},
        {SSD1306, REMARK_WRAPPED_END, "21 00 80"},
        {SSD1306, REMARK_WRAPPED_END, "22 00 08"},
        {SSD1306, REMARK_WRAPPED_END, "A8 40"},
        {SSD1306, REMARK_WRAPPED_END, "21 00 83"},
        {SSD1306, REMARK_WRAPPED_END, "22 00 40"},
        {SSD1306, REMARK_STRAY_BITS, "22 00 3F"},
        {SSD1306, REMARK_STRAY_BITS, "22 00 B3"},
        {SSD1309, REMARK_INVALID_VALUE, "21 00 80"},
        {SSD1305, REMARK_INVALID_VALUE, "21 00 84"},
        {SSD1306, REMARK_UNLISTED_VALUE, "A8 0E"},
        {SSD1315, REMARK_UNLISTED_VALUE, "81 00"},
        {SSD1315, REMARK_UNLISTED_VALUE, "8D 15"},
        {SSD1306, REMARK_UNLISTED_VALUE, "D9 20"},
        {SSD1306, REMARK_REVERSED_RANGE, "21 10 05"},
        {SSD1306, REMARK_ZOOM_LAYOUT, "DA 02 D6 01"},
        {SSD1306, REMARK_INVALID_VALUE, "23 10"},
        {SSD1305, REMARK_UNLISTED_VALUE, "AD 8F"},
        {SSD1305, REMARK_INVALID_VALUE, "26 01 00 07 07"},
        {SSD1305, REMARK_INVALID_VALUE, "26 05 00 00 07"},
        {SSD1305, REMARK_UNLISTED_VALUE, "91 1E 3F 3F 3F"},
        {SH1106, REMARK_INVALID_VALUE, "AD 30"},
        {SSD1306, REMARK_SCROLL_AREA, "A3 10 40"},
        {SSD1306, REMARK_SCROLL_NO_SETUP, "2F"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        power_up(cases[i].kind);
        command(cases[i].commands);
        ck_assert_msg(dut.remark_count == 1 && remarked(cases[i].remark), "%s", cases[i].commands);
    }
    power_up(SH1106);
    command("A8 00 DB FF");
    ck_assert_int_eq(dut.remark_count, 0);
}
END_TEST

START_TEST(commands_are_told_in_words)
{
    static const struct {
        chip_kind kind;
        const char *commands, *text;
    } cases[] = {
        {SSD1306, "81 7F", "contrast 127"},
        {SSD1306, "81", "contrast ..."},
        {SSD1306, "B3", "page 3"},
        {SSD1306, "A8 3F", "multiplex ratio 64"},
        {SSD1306, "21 00 7F", "window: columns 0 to 127"},
        {SSD1306, "27 00 01 06 05 00 FF",
         "scroll left: pages 1 to 5, columns 0 to 127, 25 frames a step"},
        {SSD1306, "D9 F1", "phases: discharge 1, precharge 15"},
        {SH1106, "D9 F1", "phases: discharge 15, precharge 1"},
        {SH1106, "8D", "unknown to the SH1106"},
        {SSD1305, "93 E4 00 00 FF", "colours of banks 17-32: ABCD AAAA AAAA DDDD"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        uint8_t bytes[8];
        char text[128];
        size_t count = test_bytes(cases[i].commands, bytes, sizeof bytes);
        disassemble(chip_model_of(cases[i].kind), bytes, count, text, sizeof text);
        ck_assert_str_eq(text, cases[i].text);
    }
}
END_TEST

Suite *test_suite(void)
{
    return TEST_SUITE(
        "opcodes", every_opcode_takes_its_own_chips_arguments,
        reset_loads_the_manuals_values_and_keeps_ram, opcodes_with_an_operand_set_their_field,
        common_commands_set_their_registers, vcomh_has_the_listed_levels,
        pumps_give_their_voltages_only_while_the_display_is_on,
        iref_and_contrast_give_the_manuals_segment_currents, a_locked_ssd1309_obeys_only_the_unlock,
        arguments_outside_the_manual_are_remarked_on, commands_are_told_in_words);
}
