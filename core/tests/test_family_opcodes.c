/* The grey, colour and 128-row chips. Expected values: their manuals' command tables. */
#include <stdlib.h>

#include "core/tests/bench.h"

/* Each item is an opcode or a range, and after a colon its number of arguments. */
static const struct {
    chip_kind kind;
    const char *list;
} opcodes[] = {
    {SSD1331,
     "15:2 21:7 22:10 23:6 24-25:4 26:1 27:5 2E-2F:0 75:2 81-83:1 87:1 8A-8C:1 A0-A2:1 "
     "A4-A7:0 A8:1 AB:5 AC:0 AD:1 AE-AF:0 B0-B1:1 B3:1 B8:32 B9:0 BB:1 BC-BD:0 BE:1 E3:0 FD:1"},
    {SSD1351, "15:2 5C-5D:0 75:2 96:5 9E-9F:0 A0-A2:1 A4-A7:0 AB:1 AD-B0:0 B1:1 B2:3 B3:1 B4:3 "
              "B5-B6:1 B8:63 B9:0 BB:1 BE:1 C1:3 C7:1 CA:1 D1:0 E3:0 FD:1"},
    {SSD1322, "00:0 15:2 5C-5D:0 75:2 A0:2 A1-A2:1 A4-A7:0 A8:2 A9:0 AB:1 AE-AF:0 B1:1 B3:1 B4:2 "
              "B5-B6:1 B8:15 B9:0 BB:1 BE:1 C1:1 C7:1 CA:1 D1:2 FD:1"},
    {SSD1327, "15:2 26-27:7 2E-2F:0 75:2 81:1 84-86:0 A0-A2:1 A4-A7:0 A8:1 AB:1 AE-AF:0 B1:1 B2:0 "
              "B3:1 B5-B6:1 B8:15 B9:0 BB:0 BC:1 BE:1 D5:1 FD:1"},
    {SSD1325, "15:2 23:1 24:5 25:6 26:3 2E-2F:0 75:2 81:1 84-86:0 A0-A2:1 A4-A7:0 A8:1 AD:1 "
              "AE-AF:0 B0-B4:1 B8:8 BC:1 BE-BF:1 E3:0"},
    {SH1107, "00-17:0 20-21:0 81:1 A0-A1:0 A4-A7:0 A8:1 AD:1 AE-CF:0 D3:1 D5:1 D9:1 DB-DC:1 E0:0 "
             "E3:0 EE:0"},
};

static int listed_arguments(const char *list, long opcode)
{
    for (char *at = (char *)list; *at != '\0';) {
        long first = strtol(at, &at, 16);
        long last = *at == '-' ? strtol(at + 1, &at, 16) : first;
        long count = strtol(at + 1, &at, 10);
        if (opcode >= first && opcode <= last) {
            return (int)count;
        }
    }
    return -1;
}

START_TEST(every_opcode_takes_its_arguments_at_the_right_level)
{
    for (size_t i = 0; i < COUNT_OF(opcodes); i++) {
        bool is_high = opcodes[i].kind == SSD1351 || opcodes[i].kind == SSD1322;
        power_up(opcodes[i].kind);
        for (int opcode = 0; opcode < 256; opcode++) {
            chip_hold_reset(&dut, true);
            chip_hold_reset(&dut, false);
            dut.remark_count = 0;
            int wanted = listed_arguments(opcodes[i].list, opcode);
            chip_command(&dut, (uint8_t)opcode);
            ck_assert_msg(remarked(REMARK_UNKNOWN_COMMAND) == (wanted < 0), "%s %02X",
                          dut.model->name, opcode);
            for (; wanted > 0; wanted--) {
                ck_assert_msg(dut.arguments_wanted == wanted, "%s %02X", dut.model->name, opcode);
                (is_high ? chip_write_data : chip_command)(&dut, 0x01);
            }
            ck_assert_msg(dut.arguments_wanted == 0, "%s %02X", dut.model->name, opcode);
        }
    }
}
END_TEST

START_TEST(reset_loads_the_manuals_values)
{
    static const struct {
        chip_kind kind;
        int last_column, last_row, rows, offset, contrast, clock, phases, master, longest_pulse;
    } cases[] = {{SSD1331, 95, 63, 64, 0, 0x80, 0xD0, 0x74, 16, 125},
                 {SSD1351, 127, 127, 128, 0x60, 0x51, 0xD1, 0x82, 16, 124},
                 {SSD1322, 119, 127, 128, 0, 0x7F, 0x50, 0x74, 16, 112},
                 {SSD1327, 63, 127, 128, 0, 0x7F, 0x00, 0x74, 16, 28},
                 {SSD1325, 63, 79, 80, 0, 0x40, 0x41, 0x53, 4, 29},
                 {SH1107, 127, 15, 128, 0, 0x80, 0x50, 0x22, 0, 0}};
    const chip_registers *regs = &dut.registers;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        power_up(cases[i].kind);
        ck_assert(regs->columns.last == cases[i].last_column &&
                  regs->pages.last == cases[i].last_row);
        ck_assert(regs->rows.multiplex == cases[i].rows && regs->rows.offset == cases[i].offset);
        ck_assert(regs->contrast == cases[i].contrast && regs->clock == cases[i].clock);
        ck_assert(regs->phases == cases[i].phases &&
                  regs->raster.master_current == cases[i].master);
        ck_assert_int_eq(regs->raster.widths[dut.model->max_level], cases[i].longest_pulse);
        ck_assert_int_eq((regs->rows.com_layout & COM_ALTERNATIVE) != 0, cases[i].kind == SSD1351);
        ck_assert(!regs->display_on && !regs->all_off && !regs->locked && !regs->segment_remap);
    }
    ck_assert_int_eq(chip_status(&dut), 0x47);
}
END_TEST

START_TEST(the_usual_set_ups_draw_no_remark)
{
    for (unsigned number = 0; number < MAX_CHIP_NUMBERS; number++) {
        if (chip_model_of(number) == NULL) {
            continue;
        }
        power_up((chip_kind)number);
        for (size_t i = 0; i < dut.model->setup_length; i++) {
            (chip_wants_data_argument(&dut) ? chip_write_data : chip_command)(&dut,
                                                                              dut.model->setup[i]);
        }
        ck_assert_msg(dut.remark_count == 0 && dut.registers.display_on, "%s", dut.model->name);
    }
}
END_TEST

START_TEST(an_argument_at_the_wrong_level_is_lost)
{
    power_up(SSD1322);
    command("C1 AF");
    ck_assert(remarked(REMARK_ARGUMENT_LEVEL) && dut.registers.contrast == 0x7F &&
              dut.registers.display_on);
    issue("A0 14");
    command("A6");
    ck_assert(remarked(REMARK_CUT_SHORT) && !dut.registers.rows.com_remap);
    data("FF FF");
    ck_assert(remarked(REMARK_STRAY_DATA) && dut.registers.column == 0);
    command("81");
    data("FF");
    ck_assert_int_eq(dut.remark_count, 0);

    power_up(SSD1331);
    command("A0");
    data("72");
    ck_assert(remarked(REMARK_DATA_IN_ARGUMENTS) && !dut.registers.segment_remap);
}
END_TEST

START_TEST(a_lock_shuts_out_commands_and_ram)
{
    for (chip_kind kind = SSD1331; kind <= SSD1327; kind++) {
        power_up(kind);
        issue("FD 16 A7");
        ck_assert(remarked(REMARK_LOCKED) && !dut.registers.inverse);
        draw("11 22");
        ck_assert(remarked(REMARK_LOCKED) && dut.registers.column == 0);
        issue("FD 12 A7");
        ck_assert(dut.remark_count == 0 && dut.registers.inverse);
    }
}
END_TEST

START_TEST(the_ssd1351_protects_six_commands_until_fd_b1)
{
    static const char *const starred[] = {"A2 00", "B1 32", "B3 F1",
                                          "BB 10", "BE 07", "C1 01 02 03"};
    power_up(SSD1351);
    for (size_t i = 0; i < COUNT_OF(starred); i++) {
        chip_registers before = dut.registers;
        issue(starred[i]);
        ck_assert(remarked(REMARK_PROTECTED));
        ck_assert_mem_eq(&before, &dut.registers, sizeof before);
    }
    issue("FD B1 A2 00 C1 01 02 03 FD B0 A2 05");
    ck_assert(dut.registers.rows.offset == 0 && dut.registers.raster.contrasts[2] == 3);
}
END_TEST

START_TEST(grey_tables_load_as_each_manual_says)
{
    const uint8_t *widths = dut.registers.raster.widths;
    power_up(SSD1325);
    issue("B8 01 11 22 32 43 54 65 76");
    ck_assert_mem_eq(widths,
                     ((uint8_t[]){0, 1, 3, 5, 8, 11, 14, 18, 22, 27, 32, 38, 44, 51, 58, 66}), 16);

    power_up(SSD1322);
    issue("B8 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E B4");
    ck_assert(widths[2] == 8 && widths[15] == 112);
    issue("00");
    ck_assert(widths[2] == 2 && widths[15] == 180);
    issue("B9");
    ck_assert(widths[1] == 0 && widths[15] == 112);

    power_up(SSD1331);
    issue("B8 02 07 7D*30");
    ck_assert(widths[1] == 2 && widths[2] == 4 && widths[3] == 7 && widths[4] == 66 &&
              widths[63] == 125);

    power_up(SSD1351);
    issue("B8 05 06 B4*61");
    ck_assert(widths[1] == 5 && widths[2] == 6 && widths[63] == 180);
}
END_TEST

START_TEST(departures_from_the_manual_are_remarked_on)
{
    static const struct {
        chip_kind kind;
        remark_kind remark;
        const char *commands;
    } cases[] = {
        {SSD1331, REMARK_MISSING_COMMAND, "AF"},
        {SSD1331, REMARK_INVALID_VALUE, "A0 F2"},
        {SSD1331, REMARK_UNLISTED_VALUE, "15 00 7F"},
        {SSD1331, REMARK_WRAPPED_END, "75 00 40"},
        {SSD1331, REMARK_REVERSED_RANGE, "22 05 00 04 00 00*6"},
        {SSD1331, REMARK_BEYOND_RAM, "25 00 00 60 3F"},
        {SSD1331, REMARK_INVALID_VALUE, "27 01 20 21 00 00"},
        {SSD1331, REMARK_MISSING_COMMAND, "A8 1F 27 00 00 00 01 00 2F"},
        {SSD1351, REMARK_WRAPPED_END, "15 00 80"},
        {SSD1351, REMARK_INVALID_VALUE, "AB 41"},
        {SSD1351, REMARK_INVALID_VALUE, "FD B1 B3 FB"},
        {SSD1351, REMARK_SCROLL_NO_SETUP, "9F"},
        {SSD1322, REMARK_UNLISTED_VALUE, "B1 F0"},
        {SSD1322, REMARK_MISSING_COMMAND, "B8 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F 5C"},
        {SSD1327, REMARK_GREY_TABLE, "B8 01 11 22 32 03 14 25 36 33 00 2B 01 31 31 3C"},
        {SSD1327, REMARK_STRAY_BITS, "BE 0F"},
        {SSD1325, REMARK_ROW_PERIOD, "AD 02 B2 24 AF"},
        {SSD1325, REMARK_MISSING_COMMAND, "26 01 10 00 2F"},
        {SH1107, REMARK_BOOSTER_WHILE_ON, "AF AD 8A"},
        {SH1107, REMARK_UNKNOWN_COMMAND, "40"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        power_up(cases[i].kind);
        issue(cases[i].commands);
        ck_assert_msg(dut.remark_count == 1 && remarked(cases[i].remark), "%s", cases[i].commands);
    }
}
END_TEST

START_TEST(commands_are_told_in_words)
{
    static const struct {
        chip_kind kind;
        const char *commands, *text;
    } cases[] = {
        {SSD1331, "A0 72",
         "remap: horizontal, columns reversed, COM scan reversed, COM pins split, two bytes a dot"},
        {SSD1331, "22 01 02 03 04 3E 00 00 00 3F 00",
         "draw rectangle: from 1 2, to 3 4, colour 62 0 0, fill 0 63 0"},
        {SSD1351, "B3 F1", "clock: oscillator 15 (about 3087 kHz), divide by 2"},
        {SSD1351, "FD B1", "commands A2, B1, B3, BB, BE and C1 unlocked"},
        {SSD1322, "A0 14 11", "remap: horizontal, nibbles swapped, COM scan reversed, dual COM"},
        {SSD1327, "27 00 08 07 10 00 3F 00",
         "scroll left: rows 8 to 16, columns 0 to 63, 2 frames a step"},
        {SSD1325, "75 00", "window: rows 0 ..."},
        {SH1107, "21", "addressing mode vertical"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        uint8_t bytes[16];
        char text[128];
        size_t count = test_bytes(cases[i].commands, bytes, sizeof bytes);
        disassemble(chip_model_of(cases[i].kind), bytes, count, text, sizeof text);
        ck_assert_str_eq(text, cases[i].text);
    }
}
END_TEST

/* The sanitizers are the judge of this one, beside the bounds that it asserts. */
START_TEST(random_bytes_keep_every_level_in_range)
{
    for (chip_kind kind = SSD1331; kind <= SH1107; kind++) {
        uint64_t seed = kind;
        power_up(kind);
        for (int i = 0; i < 60000; i++) {
            uint64_t random = test_random(&seed);
            dut.registers.locked = false;
            dut.remark_count = 0;
            (random >> 8 & 1 ? chip_write_data : chip_command)(&dut, (uint8_t)random);
            if (i % 64 == 0) {
                chip_read_data(&dut);
                run_until(dut.now + (int64_t)(random >> 32));
            }
        }
        for (int row = 0; row < dut.model->coms; row++) {
            driven_row driven;
            drive_row(&dut, row, &driven);
            ck_assert(driven.com >= 0 && driven.com < dut.model->coms);
            int highest = 0;
            for (int i = 0; i < dut.model->segs * dut.model->channels; i++) {
                highest |= driven.levels[i];
            }
            ck_assert_int_le(highest, dut.model->max_level);
        }
    }
}
END_TEST

Suite *test_suite(void)
{
    return TEST_SUITE("family_opcodes", every_opcode_takes_its_arguments_at_the_right_level,
                      reset_loads_the_manuals_values, the_usual_set_ups_draw_no_remark,
                      an_argument_at_the_wrong_level_is_lost, a_lock_shuts_out_commands_and_ram,
                      the_ssd1351_protects_six_commands_until_fd_b1,
                      grey_tables_load_as_each_manual_says,
                      departures_from_the_manual_are_remarked_on, commands_are_told_in_words,
                      random_bytes_keep_every_level_in_range);
}
