/* SSD1322: 480 x 128 dots of 16 greys, four to a column address. Manual: Solomon Systech Rev 1.2.
 * In dual COM mode it drives each row of the glass from both ends. */
#include <string.h>

#include "core/families/raster.h"

enum { ENABLE_GREY_TABLE = 0x00, GREY_TABLE = 0xB8, DUAL_COM = 0x10 };

static void reset(chip_registers *regs)
{
    regs->gpio = 0x0A;
    regs->raster.precharge = 0x17;
    regs->raster.second_precharge = 0x08;
}

static void set_remap_and_dual_com(chip *self, uint8_t value)
{
    set_remap(self, value);
    self->registers.rows.dual_com = chip_argument(self, 1) != 0;
}

static void begin_partial_display(chip *self, uint8_t value)
{
    self->registers.raster.shown_slots = (span){value, chip_argument(self, 1)};
    check_range(self, self->registers.raster.shown_slots);
}

static void end_partial_display(chip *self, uint8_t value)
{
    (void)value;
    self->registers.raster.shown_slots = (span){0, self->model->coms - 1};
}

static void load_grey_table(chip *self, uint8_t value)
{
    (void)value;
    raster_read_grey_table(self, self->registers.raster.loaded_widths);
    self->registers.raster.table_waits = true;
}

static void enable_grey_table(chip *self, uint8_t value)
{
    (void)value;
    raster_registers *raster = &self->registers.raster;
    memcpy(raster->widths, raster->loaded_widths, sizeof raster->loaded_widths);
    raster->table_waits = false;
}

/* A host that goes on to draw has finished its set-up, and has left its table unused. */
static void open_ram(chip *self, uint8_t value)
{
    if (self->registers.raster.table_waits) {
        chip_add_remark(self, REMARK_MISSING_COMMAND, ENABLE_GREY_TABLE, -1, GREY_TABLE);
        self->registers.raster.table_waits = false;
    }
    open_ram_for_writes(self, value);
}

/* clang-format off */
/* Sections 9 and 10. Section 10.1.9 exchanges A4h and A6h, but drivers follow the table. */
static const command_entry commands[] = {
    {0x00, 0x00, "enable grey table", .execute = enable_grey_table},
    WINDOW_COMMANDS(0x7F, 119, 0x7F, 127),
    {0x5C, 0x5C, "write RAM", .execute = open_ram},
    {0xA0, 0xA0, "remap:", set_remap_and_dual_com,
     TAKES(FIELD(.mask = 0x37), FIELD(.mask = DUAL_COM, .fixed = 0x01, .ignored = 0xC0)), describe_remap},
    {0xA2, 0xA2, "display offset", set_offset, TAKES(FIELD(.mask = 0x7F))},
    {0xA8, 0xA8, "partial display:", begin_partial_display,
     TAKES(FIELD(ROLE_FIRST_PAGE, "rows", .mask = 0x7F), FIELD(ROLE_LAST_PAGE, "to", .mask = 0x7F))},
    {0xA9, 0xA9, "end partial display", .execute = end_partial_display},
    {0xAB, 0xAB, "VDD regulator", set_regulator, TAKES(FIELD(NAMES("off", "on"), .mask = 0x01))},
    {0xB1, 0xB1, "phases:", set_doubled_phases, TAKES(&any_byte), describe_phases},
    {0xB3, 0xB3, "clock:", set_power_clock, TAKES(&any_byte), describe_clock},
    {0xB4, 0xB4, "display enhancement A", do_nothing,
     TAKES(FIELD(.mask = 0xFF, LISTED(0xA0, 0xA2)), FIELD(.mask = 0xFF, LISTED(0xB5, 0xFD)))},
    {0xB6, 0xB6, "second precharge", set_second_precharge, TAKES(FIELD(.mask = 0x0F))},
    {0xB8, 0xB8, "grey table:", load_grey_table, TAKES(FIELD(.mask = 0xFF, .max = 180)), .argument_count = 15},
    {0xBB, 0xBB, "precharge level", set_precharge, TAKES(FIELD(.mask = 0x1F))},
    {0xBE, 0xBE, "VCOMH", set_vcomh, TAKES(FIELD(.mask = 0x07)), describe_vcomh},
    {0xC1, 0xC1, "contrast", set_contrast, TAKES(&any_byte), .op = OP_CONTRAST},
    /* The table calls 82h reserved, and section 10.1.26 recommends it. */
    {0xD1, 0xD1, "display enhancement B", do_nothing,
     TAKES(FIELD(.mask = 0xFF, LISTED(0x82, 0xA2)), FIELD(.mask = 0xFF, LISTED(0x20)))},
    {0xFD, 0xFD, "commands", set_lock, TAKES(&lock_field), describe_lock, OP_LOCK},
    {0},
};

/* Page 53. */
static const ac_figure ac_spi4[] = {
    AT_LEAST("tcycle", 100), AT_LEAST("tAS", 15), AT_LEAST("tAH", 15), AT_LEAST("tCSS", 20),
    AT_LEAST("tCSH", 10), AT_LEAST("tDSW", 15), AT_LEAST("tDHW", 15), AT_LEAST("tCLKL", 20),
    AT_LEAST("tCLKH", 20), AT_MOST("tR", 15), AT_MOST("tF", 15), {0},
};
/* Page 54. */
static const ac_figure ac_spi3[] = {
    AT_LEAST("tcycle", 100), AT_LEAST("tCSS", 20), AT_LEAST("tCSH", 10), AT_LEAST("tDSW", 15),
    AT_LEAST("tDHW", 15), AT_LEAST("tCLKL", 20), AT_LEAST("tCLKH", 20), AT_MOST("tR", 15),
    AT_MOST("tF", 15), {0},
};
/* Page 51. */
static const ac_figure ac_6800[] = {
    AT_LEAST("tcycle", 300), AT_LEAST("tAS", 10), AT_LEAST("tAH", 0), AT_LEAST("tDSW", 40),
    AT_LEAST("tDHW", 7), AT_LEAST("tDHR", 20), AT_MOST("tOH", 70), AT_MOST("tACC", 140),
    AT_LEAST("PWCSL_R", 120), AT_LEAST("PWCSL_W", 60), AT_LEAST("PWCSH_R", 60),
    AT_LEAST("PWCSH_W", 60), AT_MOST("tR", 15), AT_MOST("tF", 15), {0},
};
/* Page 52. */
static const ac_figure ac_8080[] = {
    AT_LEAST("tcycle", 300), AT_LEAST("tAS", 10), AT_LEAST("tAH", 0), AT_LEAST("tDSW", 40),
    AT_LEAST("tDHW", 7), AT_LEAST("tDHR", 20), AT_MOST("tOH", 70), AT_MOST("tACC", 140),
    AT_LEAST("tPWLR", 150), AT_LEAST("tPWLW", 60), AT_LEAST("tPWHR", 60), AT_LEAST("tPWHW", 60),
    AT_MOST("tR", 15), AT_MOST("tF", 15), AT_LEAST("tCS", 0), AT_LEAST("tCSH", 0),
    AT_LEAST("tCSF", 20), {0},
};

const chip_model ssd1322_model = {
    .name = "SSD1322",
    RASTER_GREY(480, 128, 4),
    .commands = {commands, raster_high_argument_commands},
    SETUP(0xFD, 0x12, 0xAE, 0xB3, 0x91, 0xCA, 0x3F, 0xA2, 0x00, 0xA1, 0x00, 0xA0, 0x14, 0x11,
          0xB5, 0x00, 0xAB, 0x01, 0xB4, 0xA0, 0xFD, 0xC1, 0x9F, 0xC7, 0x0F, 0xB9, 0xB1, 0xE2,
          0xD1, 0x82, 0x20, 0xBB, 0x1F, 0xB6, 0x08, 0xBE, 0x07, 0xA6, 0xA9, 0xAF),
    .advice = (const chip_advice[]){{"multiplex", "CA"}, {"offset", "A2"}, {"contrast", "C1"},
                                    {"show-ram", "A6"}, {"upright", "A0 14 11"}, {0}},

    .ac = {[CHIP_SPI4] = ac_spi4, [CHIP_SPI3] = ac_spi3, [CHIP_6800] = ac_6800,
           [CHIP_8080] = ac_8080},
    .arguments_are_data = true,

    .reset_contrast = 0x7F, .reset_clock = 0x50, .reset_phases = 0x74, .reset_vcomh = 0x04,
    .reset = reset,
    .com_layouts = COM_ALTERNATIVE,
    .has_dual_com = true,
    /* A guess: 5 % a step from the reset setting. The manual gives no curve. */
    .fosc_khz = {1520, 1596, 1676, 1760, 1848, 1940, 2037, 2139,
                 2246, 2358, 2476, 2600, 2730, 2866, 3010, 3160},
    .fosc_min_khz = 1750, .fosc_max_khz = 2130,

    .delays = {.on_to_outputs = 200 * PS_PER_MS, .vdd_to_reset = PS_PER_MS,
               .vdd_to_command = 300 * PS_PER_MS, .reset_width = 3 * PS_PER_US,
               .advised_reset_width = 100 * PS_PER_US},
    .contrast_floor = 1, .contrast_divisor = 8,
    .iref_drop_volts = 6,
    .vcomh = {{0x00, 0.72}, {0x04, 0.80}, {0x07, 0.86}},
    .vcomh_above = 0.86,

    .raster = {
        .remap = {.vertical = 0x01, .columns = 0x02, .nibbles = 0x04, .com_scan = 0x10, .com_split = 0x20},
        .mirrors_dots = true,
        .first_width = 0, .width_step = 8,
        .spare_clocks = 10,
        .doubles_phase_1 = true, .divides_by_power = true,
    },
};
/* clang-format on */
