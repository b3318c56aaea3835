/* SSD1306: 128 x 64 dots of one bit, with a charge pump. Manual: Solomon Systech Rev 1.5.
 *
 * Parts that are sold under this name are often the SSD1306B, so its additions are obeyed, with a
 * remark: ADh, 2Ch and 2Dh, the columns of a scroll, and three more pump voltages. */
#include "core/families/paged.h"

static void remark_on_extension(chip *self)
{
    chip_add_remark(self, REMARK_EXTENSION, self->command_bytes[0], 0, 0);
}

static void set_up_any_columns(chip *self, uint8_t value)
{
    set_up_scroll(self, value);
    span columns = self->registers.scroll.columns;
    if (columns.first > 0 || columns.last < self->model->columns - 1) {
        remark_on_extension(self);
    }
}

static void set_any_pump_level(chip *self, uint8_t value)
{
    set_charge_pump(self, value);
    if (self->registers.pump_level != 0) {
        remark_on_extension(self);
    }
}

/* clang-format off */
/* The manual shows a dummy FFh here. Real parts read it as a column. */
static const argument_field last_column_or_ff = {ROLE_LAST_COLUMN, "to", .mask = 0x7F, .ignored = 0x80};

/* Table 9-1. */
static const command_entry commands[] = {
    {0x10, 0x1F, "column high nibble", set_column_high, .op = OP_COLUMN_HIGH},
    {0x21, 0x21, "window:", set_column_window, TAKES(&first_column_7, &last_column_7), .op = OP_COLUMN_WINDOW},
    {0x23, 0x23, "fade", set_fade, TAKES(&fade_field), describe_fade},
    {0x26, 0x27, "scroll right:|scroll left:", set_up_any_columns,
     TAKES(&zero_byte, &first_page, &scroll_interval, &last_page, &first_column_7, &last_column_or_ff)},
    {0x29, 0x2A, "scroll up and right:|scroll up and left:", set_up_scroll,
     TAKES(&zero_byte, &first_page, &scroll_interval, &last_page, &scroll_rows)},
    {0x2C, 0x2D, "shift content right:|shift content left:", scroll_content,
     TAKES(&zero_byte, &first_page, &scroll_shifts_out, &last_page, &first_column_7, &last_column_or_ff),
     .op = OP_CONTENT_SCROLL, .is_extension = true},
    {0x8D, 0x8D, "charge pump", set_any_pump_level, TAKES(FIELD(.mask = 0x85, .fixed = 0x10, .ignored = 0x40)),
     describe_charge_pump, OP_CHARGE_PUMP},
    {0xAD, 0xAD, "IREF", set_iref, TAKES(&iref_field), describe_iref, OP_SUPPLY, .is_extension = true},
    {0xD6, 0xD6, "zoom", set_zoom, TAKES(&zoom_field)},
    {0xDB, 0xDB, "VCOMH", set_vcomh, TAKES(FIELD(.mask = 0x70, LISTED(0x00, 0x20, 0x30))), describe_vcomh},
    {0},
};

/* Page 56. */
static const ac_figure ac_spi4[] = {
    AT_LEAST("tcycle", 100), AT_LEAST("tAS", 15), AT_LEAST("tAH", 15), AT_LEAST("tCSS", 20),
    AT_LEAST("tCSH", 10), AT_LEAST("tDSW", 15), AT_LEAST("tDHW", 15), AT_LEAST("tCLKL", 20),
    AT_LEAST("tCLKH", 20), AT_MOST("tR", 40), AT_MOST("tF", 40), {0},
};
/* Page 57. */
static const ac_figure ac_spi3[] = {
    AT_LEAST("tcycle", 100), AT_LEAST("tCSS", 20), AT_LEAST("tCSH", 10), AT_LEAST("tDSW", 15),
    AT_LEAST("tDHW", 15), AT_LEAST("tCLKL", 20), AT_LEAST("tCLKH", 20), AT_MOST("tR", 40),
    AT_MOST("tF", 40), {0},
};
/* Page 58. */
static const ac_figure ac_i2c[] = {
    AT_LEAST("tcycle", 2500), AT_LEAST("tHSTART", 600), AT_LEAST("tHD_OUT", 0),
    AT_LEAST("tHD_IN", 300), AT_LEAST("tSD", 100), AT_LEAST("tSSTART", 600),
    AT_LEAST("tSSTOP", 600), AT_MOST("tR", 300), AT_MOST("tF", 300), AT_LEAST("tIDLE", 1300), {0},
};
/* Page 54. */
static const ac_figure ac_6800[] = {
    AT_LEAST("tcycle", 300), AT_LEAST("tAS", 5), AT_LEAST("tAH", 0), AT_LEAST("tDSW", 40),
    AT_LEAST("tDHW", 7), AT_LEAST("tDHR", 20), AT_MOST("tOH", 70), AT_MOST("tACC", 140),
    AT_LEAST("PWCSL_R", 120), AT_LEAST("PWCSL_W", 60), AT_LEAST("PWCSH_R", 60),
    AT_LEAST("PWCSH_W", 60), AT_MOST("tR", 40), AT_MOST("tF", 40), {0},
};
/* Page 55. */
static const ac_figure ac_8080[] = {
    AT_LEAST("tcycle", 300), AT_LEAST("tAS", 10), AT_LEAST("tAH", 0), AT_LEAST("tDSW", 40),
    AT_LEAST("tDHW", 7), AT_LEAST("tDHR", 20), AT_MOST("tOH", 70), AT_MOST("tACC", 140),
    AT_LEAST("tPWLR", 120), AT_LEAST("tPWLW", 60), AT_LEAST("tPWHR", 60), AT_LEAST("tPWHW", 60),
    AT_MOST("tR", 40), AT_MOST("tF", 40), AT_LEAST("tCS", 0), AT_LEAST("tCSH", 0),
    AT_LEAST("tCSF", 20), {0},
};

const chip_model ssd1306_model = {
    .name = "SSD1306",
    PAGED_64_ROWS(128),
    .column_mask = 0x7F,
    .has_addressing_modes = true, .ties_pointers_to_mode = true,
    .commands = {commands, paged_commands, solomon_paged_commands},
    SETUP(0xAE, 0xD5, 0x80, 0xA8, 0x3F, 0xD3, 0x00, 0x40, 0x8D, 0x14, 0x20, 0x00, 0xA1, 0xC8,
          0xDA, 0x12, 0x81, 0xCF, 0xD9, 0xF1, 0xDB, 0x30, 0x2E, 0xA4, 0xA6, 0xAF),

    .ac = {[CHIP_SPI4] = ac_spi4, [CHIP_SPI3] = ac_spi3, [CHIP_I2C] = ac_i2c,
           [CHIP_6800] = ac_6800, [CHIP_8080] = ac_8080},
    .i2c_status_bits = 0x06,

    .reset_contrast = 0x7F, .reset_clock = 0x80, .reset_phases = 0x22, .reset_vcomh = 0x20,
    .com_layouts = COM_ALTERNATIVE | COM_SWAPPED,
    .has_fr = true,
    .drive_clocks = 50,
    /* Read from the manual's plot. */
    .fosc_khz = {270, 279, 288, 298, 314, 326, 337, 351, 370, 391, 409, 430, 451, 477, 505, 535},
    .fosc_min_khz = 333, .fosc_max_khz = 407,
    .frames_per_step = {5, 64, 128, 256, 3, 4, 25, 2},

    .delays = {.on_to_outputs = 100 * PS_PER_MS, .vcc_to_vdd_off = 100 * PS_PER_MS,
               .pump_to_vbat_off = 100 * PS_PER_MS, .reset_width = 3 * PS_PER_US},
    .has_pump = true,
    .pump_volts = {7.5, 6.0, 8.5, 9.0},
    /* The floor is a guess: users report that contrast 0 is dim, not dark. */
    .contrast_floor = 8, .contrast_divisor = 32,
    .iref_drop_volts = 2.5,
    .glass = SMALL_GLASS(0x20),
    .vcomh = {{0x00, 0.65}, {0x20, 0.77}, {0x30, 0.83}},
    .vcomh_above = 0.89, /* a guess */
};
/* clang-format on */
