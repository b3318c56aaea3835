/* SSD1315: the SSD1306's successor, with an internal IREF and three pump voltages.
 * Manual: Solomon Systech Rev 1.1, with its command appendix Rev 1.0. */
#include "core/families/paged.h"

/* clang-format off */
/* The command appendix. */
static const command_entry commands[] = {
    {0x21, 0x21, "window:", set_column_window, TAKES(&first_column_7, &last_column_7), .op = OP_COLUMN_WINDOW},
    {0x23, 0x23, "fade", set_fade, TAKES(&fade_field), describe_fade},
    {0x26, 0x27, "scroll right:|scroll left:", set_up_scroll,
     TAKES(&zero_byte, &first_page, &scroll_interval, &last_page, &first_column_7, &last_column_7)},
    {0x29, 0x2A, "scroll up and right:|scroll up and left:", set_up_scroll,
     TAKES(&scroll_columns_0_1, &first_page, &scroll_interval, &last_page, &scroll_rows,
           &first_column_7, &last_column_7)},
    {0x2C, 0x2D, "shift content right:|shift content left:", scroll_content,
     TAKES(&zero_byte, &first_page, &scroll_shifts_out, &last_page, &first_column_7, &last_column_7),
     .op = OP_CONTENT_SCROLL},
    {0x81, 0x81, "contrast", set_contrast, TAKES(FIELD(.mask = 0xFF, .min = 1)), .op = OP_CONTRAST},
    {0x8D, 0x8D, "charge pump", set_charge_pump,
     TAKES(FIELD(.mask = 0x85, .fixed = 0x10, LISTED(0x10, 0x14, 0x90, 0x94, 0x95))),
     describe_charge_pump, OP_CHARGE_PUMP},
    {0xAD, 0xAD, "IREF", set_iref, TAKES(&iref_field), describe_iref, OP_SUPPLY},
    {0xD6, 0xD6, "zoom", set_zoom, TAKES(&zoom_field)},
    {0xDB, 0xDB, "VCOMH", set_vcomh, TAKES(FIELD(.mask = 0x30)), describe_vcomh},
    {0},
};

/* Page 31. */
static const ac_figure ac_spi4[] = {
    AT_LEAST("tcycle", 100), AT_LEAST("tAS", 15), AT_LEAST("tAH", 15), AT_LEAST("tCSS", 20),
    AT_LEAST("tCSH", 20), AT_LEAST("tDSW", 15), AT_LEAST("tDHW", 25), AT_LEAST("tCLKL", 30),
    AT_LEAST("tCLKH", 30), AT_MOST("tR", 40), AT_MOST("tF", 40), {0},
};
/* Page 32. */
static const ac_figure ac_spi3[] = {
    AT_LEAST("tcycle", 100), AT_LEAST("tCSS", 20), AT_LEAST("tCSH", 20), AT_LEAST("tDSW", 15),
    AT_LEAST("tDHW", 25), AT_LEAST("tCLKL", 30), AT_LEAST("tCLKH", 30), AT_MOST("tR", 40),
    AT_MOST("tF", 40), {0},
};
/* Page 33. */
static const ac_figure ac_i2c[] = {
    AT_LEAST("tcycle", 2500), AT_LEAST("tHSTART", 600), AT_LEAST("tHD_OUT", 0),
    AT_LEAST("tHD_IN", 300), AT_LEAST("tSD", 100), AT_LEAST("tSSTART", 600),
    AT_LEAST("tSSTOP", 600), AT_MOST("tR", 300), AT_MOST("tF", 300), AT_LEAST("tIDLE", 1300), {0},
};
/* Page 29. */
static const ac_figure ac_6800[] = {
    AT_LEAST("tcycle", 300), AT_LEAST("tAS", 5), AT_LEAST("tAH", 0), AT_LEAST("tDSW", 40),
    AT_LEAST("tDHW", 20), AT_LEAST("tDHR", 20), AT_MOST("tOH", 70), AT_MOST("tACC", 180),
    AT_LEAST("PWCSL_R", 180), AT_LEAST("PWCSL_W", 60), AT_LEAST("PWCSH_R", 60),
    AT_LEAST("PWCSH_W", 60), AT_MOST("tR", 40), AT_MOST("tF", 40), {0},
};
/* Page 30. */
static const ac_figure ac_8080[] = {
    AT_LEAST("tcycle", 300), AT_LEAST("tAS", 10), AT_LEAST("tAH", 0), AT_LEAST("tDSW", 40),
    AT_LEAST("tDHW", 20), AT_LEAST("tDHR", 20), AT_MOST("tOH", 70), AT_MOST("tACC", 180),
    AT_LEAST("tPWLR", 180), AT_LEAST("tPWLW", 60), AT_LEAST("tPWHR", 60), AT_LEAST("tPWHW", 60),
    AT_MOST("tR", 40), AT_MOST("tF", 40), AT_LEAST("tCS", 0), AT_LEAST("tCSH", 0),
    AT_LEAST("tCSF", 20), {0},
};

const chip_model ssd1315_model = {
    .name = "SSD1315",
    PAGED_64_ROWS(128),
    .column_mask = 0x7F,
    .has_addressing_modes = true, .ties_pointers_to_mode = true,
    .commands = {commands, paged_commands, solomon_paged_commands},
    SETUP(0xAE, 0xD5, 0x90, 0xA8, 0x3F, 0xD3, 0x00, 0x40, 0x8D, 0x14, 0x20, 0x00, 0xA1, 0xC8,
          0xDA, 0x12, 0x81, 0xB0, 0xD9, 0x22, 0xDB, 0x30, 0xA4, 0xA6, 0xAF),

    .ac = {[CHIP_SPI4] = ac_spi4, [CHIP_SPI3] = ac_spi3, [CHIP_I2C] = ac_i2c,
           [CHIP_6800] = ac_6800, [CHIP_8080] = ac_8080},
    .traits = {.wants_steady_dc = true},

    .reset_contrast = 0x7F, .reset_clock = 0x80, .reset_phases = 0x22, .reset_vcomh = 0x20,
    .com_layouts = COM_ALTERNATIVE | COM_SWAPPED,
    .has_fr = true,
    .drive_clocks = 99,
    /* A guess: the SSD1306's curve, scaled to this chip's rate at the reset setting. */
    .fosc_khz = {502, 519, 536, 554, 584, 606, 627, 653, 688, 727, 761, 800, 839, 887, 939, 995},
    .fosc_min_khz = 620, .fosc_max_khz = 756,
    .frames_per_step = {6, 32, 64, 128, 3, 4, 5, 2},

    .delays = {.on_to_outputs = 100 * PS_PER_MS, .vdd_to_reset = 20 * PS_PER_MS,
               .rail_to_on = 100 * PS_PER_MS, .vcc_to_vdd_off = 100 * PS_PER_MS,
               .pump_to_vbat_off = 100 * PS_PER_MS, .vbat_to_vdd_off = 50 * PS_PER_MS,
               .reset_width = 3 * PS_PER_US},
    .has_pump = true,
    .pump_volts = {7.5, 7.5, 8.5, 9.0}, /* the second is not listed, and is a guess */
    .contrast_floor = 1, .contrast_divisor = 32,
    .iref_drop_volts = 3,
    .glass = SMALL_GLASS(0x30),
    .vcomh = {{0x00, 0.65}, {0x10, 0.71}, {0x20, 0.77}, {0x30, 0.83}},
    .vcomh_above = 0.83,
};
/* clang-format on */
