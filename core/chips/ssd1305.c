/* SSD1305: 132 x 64 dots of one bit, on an external VCC. Its first two pages can be split into 32
 * banks that each have their own brightness ("area colour"). Manual: Solomon Systech Rev 1.9. */
#include "core/families/paged.h"

enum { LOW_POWER = 0x05 };

static void reset(chip_registers *regs)
{
    regs->bank_brightness = 0x80;
    regs->pulse_widths[1] = regs->pulse_widths[2] = regs->pulse_widths[3] = 64;
    /* The manual gives no reset values for dim mode, so these are guesses. */
    regs->dim_contrast = 0x80;
    regs->dim_brightness = 0x80;
}

static void set_bank_brightness(chip *self, uint8_t value)
{
    self->registers.bank_brightness = value;
}

static void set_pulse_widths(chip *self, uint8_t value)
{
    (void)value;
    for (int i = 0; i < 4; i++) {
        self->registers.pulse_widths[i] = (uint8_t)(chip_argument(self, i) + 1);
    }
}

static void set_bank_colours(chip *self, uint8_t value)
{
    (void)value;
    for (int i = 0; i < 4; i++) {
        self->registers.bank_colours[4 * chip_operand(self) + i] = chip_argument(self, i);
    }
}

static void set_dim_levels(chip *self, uint8_t value)
{
    (void)value;
    self->registers.dim_contrast = chip_argument(self, 1);
    self->registers.dim_brightness = chip_argument(self, 2);
}

static void set_colour_mode(chip *self, uint8_t value)
{
    self->registers.colour_mode = value;
}

static void describe_bank_colours(text_line *out, const chip_model *model, int index, uint8_t value)
{
    (void)model;
    (void)index;
    text_append(out, " %c%c%c%c", 'A' + (value & 3), 'A' + (value >> 2 & 3), 'A' + (value >> 4 & 3),
                'A' + (value >> 6));
}

static void describe_colour_mode(text_line *out, const chip_model *model, int index, uint8_t value)
{
    (void)model;
    (void)index;
    text_append(out, " %s%s", (value & AREA_COLOUR) == AREA_COLOUR ? "area colour" : "monochrome",
                (value & LOW_POWER) == LOW_POWER ? ", low power" : "");
}

/* clang-format off */
#define PULSE_WIDTH(name) FIELD(.label = (name), .bias = 1, .mask = 0x3F, .min = 0x1F)

static const argument_field
    first_column = {ROLE_FIRST_COLUMN, "columns", .mask = 0xFF, .max = 131, .harmful = true},
    last_column = {ROLE_LAST_COLUMN, "to", .mask = 0xFF, .max = 131, .harmful = true},
    interval = {ROLE_INTERVAL, .mask = 0x07, .max = 6, .harmful = true},
    columns_0_4 = {ROLE_COLUMNS_PER_STEP, "columns a step", .mask = 0x07, .max = 4, .harmful = true};

/* The command table of section 9. */
static const command_entry commands[] = {
    {0x10, 0x1F, "column high nibble", set_column_high, .op = OP_COLUMN_HIGH},
    {0x21, 0x21, "window:", set_column_window, TAKES(&first_column, &last_column), .op = OP_COLUMN_WINDOW},
    {0x26, 0x27, "scroll right:|scroll left:", set_up_scroll,
     TAKES(&columns_0_4, &first_page, &interval, &last_page)},
    {0x29, 0x2A, "scroll up and right:|scroll up and left:", set_up_scroll,
     TAKES(&columns_0_4, &first_page, &interval, &last_page, &scroll_rows)},
    {0x82, 0x82, "colour bank brightness", set_bank_brightness, TAKES(&any_byte)},
    {0x91, 0x91, "pulse widths:", set_pulse_widths,
     TAKES(PULSE_WIDTH("BANK0"), PULSE_WIDTH("A"), PULSE_WIDTH("B"), PULSE_WIDTH("C"))},
    {0x92, 0x93, "colours of banks 1-16:|colours of banks 17-32:", set_bank_colours, TAKES(&any_byte),
     describe_bank_colours, .argument_count = 4},
    {0xAA, 0xAA, "reserved", .execute = do_nothing},
    {0xAB, 0xAB, "dim mode:", set_dim_levels,
     TAKES(&zero_byte, FIELD(.label = "contrast", .mask = 0xFF), FIELD(.label = "brightness", .mask = 0xFF))},
    {0xAC, 0xAC, "display on, dim", switch_on_dim, .op = OP_DISPLAY_ON},
    {0xAD, 0xAD, "master configuration: external VCC", do_nothing,
     TAKES(FIELD(ROLE_FILLER, .mask = 0x01, .fixed = 0x8E, LISTED(0x8E))), .op = OP_SUPPLY},
    {0xD8, 0xD8, "colour mode:", set_colour_mode, TAKES(FIELD(.mask = 0x35, LISTED(0x00, 0x05, 0x30, 0x35))),
     describe_colour_mode},
    {0xDB, 0xDB, "VCOMH", set_vcomh, TAKES(FIELD(.mask = 0x3C, LISTED(0x00, 0x34, 0x3C))), describe_vcomh},
    {0xE0, 0xE0, "begin read-modify-write", .execute = begin_modify},
    {0xEE, 0xEE, "end read-modify-write", .execute = end_modify},
    {0},
};

/* Page 62. */
static const ac_figure ac_spi4[] = {
    AT_LEAST("tcycle", 250), AT_LEAST("tAS", 150), AT_LEAST("tAH", 150), AT_LEAST("tCSS", 120),
    AT_LEAST("tCSH", 60), AT_LEAST("tDSW", 50), AT_LEAST("tDHW", 15), AT_LEAST("tCLKL", 100),
    AT_LEAST("tCLKH", 100), AT_MOST("tR", 40), AT_MOST("tF", 40), {0},
};
/* Page 63. */
static const ac_figure ac_i2c[] = {
    AT_LEAST("tcycle", 2500), AT_LEAST("tHSTART", 600), AT_LEAST("tHD_OUT", 0),
    AT_LEAST("tHD_IN", 300), AT_LEAST("tSD", 100), AT_LEAST("tSSTART", 600),
    AT_LEAST("tSSTOP", 600), AT_MOST("tR", 300), AT_MOST("tF", 300), AT_LEAST("tIDLE", 1300), {0},
};
/* Page 60. */
static const ac_figure ac_6800[] = {
    AT_LEAST("tcycle", 300), AT_LEAST("tAS", 0), AT_LEAST("tAH", 0), AT_LEAST("tDSW", 40),
    AT_LEAST("tDHW", 7), AT_LEAST("tDHR", 20), AT_MOST("tOH", 70), AT_MOST("tACC", 140),
    AT_LEAST("PWCSL_R", 120), AT_LEAST("PWCSL_W", 60), AT_LEAST("PWCSH_R", 60),
    AT_LEAST("PWCSH_W", 60), AT_MOST("tR", 40), AT_MOST("tF", 40), {0},
};
/* Page 61. */
static const ac_figure ac_8080[] = {
    AT_LEAST("tcycle", 300), AT_LEAST("tAS", 10), AT_LEAST("tAH", 0), AT_LEAST("tDSW", 40),
    AT_LEAST("tDHW", 7), AT_LEAST("tDHR", 20), AT_MOST("tOH", 70), AT_MOST("tACC", 140),
    AT_LEAST("tPWLR", 120), AT_LEAST("tPWLW", 60), AT_LEAST("tPWHR", 60), AT_LEAST("tPWHW", 60),
    AT_MOST("tR", 40), AT_MOST("tF", 40), AT_LEAST("tCS", 0), AT_LEAST("tCSH", 0),
    AT_LEAST("tCSF", 20), {0},
};

const chip_model ssd1305_model = {
    .name = "SSD1305",
    PAGED_64_ROWS(132),
    .column_mask = 0xFF,
    .has_addressing_modes = true,
    .commands = {commands, paged_commands, solomon_paged_commands},
    SETUP(0xAE, 0xD5, 0xF0, 0xA8, 0x3F, 0xD3, 0x00, 0x40, 0xAD, 0x8E, 0xD8, 0x05, 0xA1, 0xC8,
          0xDA, 0x12, 0x91, 0x3F, 0x3F, 0x3F, 0x3F, 0x81, 0x32, 0xD9, 0xF1, 0xA4, 0xA6, 0xAF),

    .ac = {[CHIP_SPI4] = ac_spi4, [CHIP_I2C] = ac_i2c, [CHIP_6800] = ac_6800,
           [CHIP_8080] = ac_8080},
    .traits = {.allows_cs_strobe = true},

    .reset_contrast = 0x80, .reset_clock = 0x70, .reset_phases = 0x22, .reset_vcomh = 0x34,
    .reset = reset,
    .com_layouts = COM_ALTERNATIVE | COM_SWAPPED,
    .has_fr = true,
    .drive_clocks = 50,
    /* Read from the manual's plot. */
    .fosc_khz = {276, 287, 297, 304, 317, 331, 344, 360, 375, 392, 413, 433, 460, 484, 515, 549},
    .fosc_min_khz = 324, .fosc_max_khz = 396,
    .frames_per_step = {6, 32, 64, 128, 3, 4, 2, 0},

    .delays = {.on_to_outputs = 100 * PS_PER_MS, .reset_width = 3 * PS_PER_US},
    .contrast_floor = 1, .contrast_divisor = 8, /* the floor is a guess */
    .iref_drop_volts = 3,
    .glass = LARGE_GLASS(0x34),
    .vcomh = {{0x00, 0.43}, {0x34, 0.77}, {0x3C, 0.83}},
    .vcomh_above = 0.83,
};
/* clang-format on */
