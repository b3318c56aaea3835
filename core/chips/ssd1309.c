/* SSD1309: 128 x 64 dots of one bit, for larger glass on an external VCC. It has a command lock.
 * Manual: Solomon Systech Rev 1.1. */
#include "core/families/paged.h"

/* clang-format off */
static const argument_field
    first_column = {ROLE_FIRST_COLUMN, "columns", .mask = 0xFF, .max = 127, .harmful = true},
    last_column = {ROLE_LAST_COLUMN, "to", .mask = 0xFF, .max = 127, .harmful = true},
    last_scroll_column = {ROLE_LAST_COLUMN, "to", .mask = 0xFF, .max = 127};

/* The command table of section 9. */
static const command_entry commands[] = {
    {0x10, 0x1F, "column high nibble", set_column_high, .op = OP_COLUMN_HIGH},
    {0x21, 0x21, "window:", set_column_window, TAKES(&first_column, &last_column), .op = OP_COLUMN_WINDOW},
    {0x26, 0x27, "scroll right:|scroll left:", set_up_scroll,
     TAKES(&zero_byte, &first_page, &scroll_interval, &last_page, &zero_byte, &first_column,
           &last_scroll_column)},
    {0x29, 0x2A, "scroll up and right:|scroll up and left:", set_up_scroll,
     TAKES(&scroll_columns_0_1, &first_page, &scroll_interval, &last_page, &scroll_rows, &first_column,
           &last_scroll_column)},
    {0x2C, 0x2D, "shift content right:|shift content left:", scroll_content,
     TAKES(&zero_byte, &first_page, &scroll_shifts_out, &last_page, &zero_byte, &first_column,
           &last_scroll_column),
     .op = OP_CONTENT_SCROLL},
    {0xDB, 0xDB, "VCOMH", set_vcomh, TAKES(FIELD(.mask = 0x3C, LISTED(0x00, 0x34, 0x3C))), describe_vcomh},
    {0xDC, 0xDC, "GPIO", set_gpio, TAKES(&gpio_field)},
    {0xFD, 0xFD, "commands", set_lock, TAKES(&lock_field), describe_lock, OP_LOCK},
    {0},
};

/* Page 56. */
static const ac_figure ac_spi4[] = {
    AT_LEAST("tcycle", 100), AT_LEAST("tAS", 15), AT_LEAST("tAH", 15), AT_LEAST("tCSS", 20),
    AT_LEAST("tCSH", 50), AT_LEAST("tDW", 55), AT_LEAST("tDSW", 15), AT_LEAST("tDHW", 15),
    AT_LEAST("tCLKL", 50), AT_LEAST("tCLKH", 50), AT_MOST("tR", 40), AT_MOST("tF", 40), {0},
};
/* Page 57. */
static const ac_figure ac_spi3[] = {
    AT_LEAST("tcycle", 100), AT_LEAST("tCSS", 20), AT_LEAST("tCSH", 50), AT_LEAST("tDW", 55),
    AT_LEAST("tDSW", 15), AT_LEAST("tDHW", 15), AT_LEAST("tCLKL", 50), AT_LEAST("tCLKH", 50),
    AT_MOST("tR", 40), AT_MOST("tF", 40), {0},
};
/* Page 58. */
static const ac_figure ac_i2c[] = {
    AT_LEAST("tcycle", 2500), AT_LEAST("tHSTART", 600), AT_LEAST("tHD_OUT", 0),
    AT_LEAST("tHD_IN", 300), AT_LEAST("tSD", 100), AT_LEAST("tSSTART", 600),
    AT_LEAST("tSSTOP", 600), AT_MOST("tR", 300), AT_MOST("tF", 300), AT_LEAST("tIDLE", 1300), {0},
};
/* Page 54. */
static const ac_figure ac_6800[] = {
    AT_LEAST("tcycle", 300), AT_LEAST("tAS", 20), AT_LEAST("tAH", 0), AT_LEAST("tDW", 80),
    AT_LEAST("tDSW", 40), AT_LEAST("tDHW", 20), AT_LEAST("tDHR", 20), AT_MOST("tOH", 70),
    AT_MOST("tACC", 140), AT_LEAST("PWCSL_R", 120), AT_LEAST("PWCSL_W", 60),
    AT_LEAST("PWCSH_R", 60), AT_LEAST("PWCSH_W", 60), AT_MOST("tR", 40), AT_MOST("tF", 40), {0},
};
/* Page 55. */
static const ac_figure ac_8080[] = {
    AT_LEAST("tcycle", 300), AT_LEAST("tAS", 20), AT_LEAST("tAH", 0), AT_LEAST("tDW", 70),
    AT_LEAST("tDSW", 40), AT_LEAST("tDHW", 15), AT_LEAST("tDHR", 20), AT_MOST("tOH", 70),
    AT_MOST("tACC", 140), AT_LEAST("tPWLR", 120), AT_LEAST("tPWLW", 60), AT_LEAST("tPWHR", 60),
    AT_LEAST("tPWHW", 60), AT_MOST("tR", 40), AT_MOST("tF", 40), AT_LEAST("tCS", 0),
    AT_LEAST("tCSH", 0), AT_LEAST("tCSF", 20), {0},
};

const chip_model ssd1309_model = {
    .name = "SSD1309",
    PAGED_64_ROWS(128),
    .column_mask = 0xFF,
    .has_addressing_modes = true, .ties_pointers_to_mode = true,
    .commands = {commands, paged_commands, solomon_paged_commands},
    SETUP(0xFD, 0x12, 0xAE, 0xD5, 0xA0, 0xA8, 0x3F, 0xD3, 0x00, 0x40, 0x20, 0x00, 0xA1, 0xC8,
          0xDA, 0x12, 0x81, 0x32, 0xD9, 0xF1, 0xDB, 0x34, 0xA4, 0xA6, 0xAF),

    .ac = {[CHIP_SPI4] = ac_spi4, [CHIP_SPI3] = ac_spi3, [CHIP_I2C] = ac_i2c,
           [CHIP_6800] = ac_6800, [CHIP_8080] = ac_8080},

    .reset_contrast = 0x7F, .reset_clock = 0x70, .reset_phases = 0x22, .reset_vcomh = 0x34,
    .com_layouts = COM_ALTERNATIVE | COM_SWAPPED,
    .drive_clocks = 65,
    /* A guess: the SSD1305's curve, scaled to this chip's rate at the reset setting. */
    .fosc_khz = {345, 359, 371, 380, 396, 414, 430, 450, 469, 490, 516, 541, 575, 605, 644, 686},
    .fosc_min_khz = 360, .fosc_max_khz = 540,
    .frames_per_step = {5, 64, 128, 256, 2, 3, 4, 1},

    .delays = {.on_to_outputs = 100 * PS_PER_MS, .rail_to_on = 100 * PS_PER_MS,
               .vcc_to_vdd_off = 100 * PS_PER_MS, .reset_width = 3 * PS_PER_US},
    .contrast_offset = 1, .contrast_divisor = 8,
    .iref_drop_volts = 3,
    .glass = LARGE_GLASS(0x34),
    .vcomh = {{0x00, 0.64}, {0x34, 0.78}, {0x3C, 0.84}},
    .vcomh_above = 0.84,
};
/* clang-format on */
