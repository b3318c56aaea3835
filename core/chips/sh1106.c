/* SH1106: 132 x 64 dots of one bit, with a DC-DC converter. It has only page mode and no scrolling.
 * Manual: Sino Wealth V2.2, whose AC figures stand here under Solomon Systech's symbols.
 *
 * The manual describes no wrap of the column pointer. A photograph of a real part shows that it
 * wraps from 131 to 0 within the page, as in the other chips' page mode. */
#include "core/families/paged.h"

enum { DC_DC_FIXED = 0x8A };

static void set_pump_level(chip *self, uint8_t value)
{
    self->registers.pump_level = value;
}

/* Guess: another chip's argument to ADh leaves the converter alone. */
static void set_dc_dc(chip *self, uint8_t value)
{
    if (self->command_bytes[1] == (value | DC_DC_FIXED)) {
        self->registers.pump_enabled = value;
    }
}

/* clang-format off */
static const command_entry commands[] = {
    {0x10, 0x1F, "column high nibble", set_column_high, .op = OP_COLUMN_HIGH},
    {0x30, 0x33, "pump at 6.4 V|pump at 7.4 V|pump at 8.0 V|pump at 9.0 V", .execute = set_pump_level},
    {0x40, 0x7F, "start line", .execute = set_start_line},
    {0xA8, 0xA8, "multiplex ratio", set_multiplex, TAKES(FIELD(.bias = 1, .mask = 0x3F)), .op = OP_MULTIPLEX},
    {0xAD, 0xAD, "DC-DC converter", set_dc_dc,
     TAKES(FIELD(NAMES("off", "on"), .mask = 0x01, .fixed = DC_DC_FIXED, LISTED(0x8A, 0x8B), .harmful = true)),
     .op = OP_DC_DC},
    {0xC0, 0xC7, "COM scan direction normal", set_com_remap, .ignores_operand = true},
    {0xC8, 0xCF, "COM scan direction reversed", set_com_remap, .ignores_operand = true},
    {0xD3, 0xD3, "display offset", set_offset, TAKES(FIELD(.mask = 0x3F))},
    {0xDA, 0xDA, "COM pins", set_com_layout, TAKES(FIELD(.mask = 0x10, .fixed = 0x02)), describe_com_layout},
    {0xDB, 0xDB, "VCOMH", set_vcomh, TAKES(&any_byte), describe_vcomh},
    {0xE0, 0xE0, "begin read-modify-write", .execute = begin_modify},
    {0xEE, 0xEE, "end read-modify-write", .execute = end_modify},
    {0},
};

/* Page 41. */
static const ac_figure ac_spi4[] = {
    AT_LEAST_SLOW("tcycle", 250, 500), AT_LEAST_SLOW("tAS", 150, 300),
    AT_LEAST_SLOW("tAH", 150, 300), AT_LEAST_SLOW("tCSS", 120, 240), AT_LEAST_SLOW("tCSH", 60, 120),
    AT_LEAST_SLOW("tDSW", 100, 200), AT_LEAST_SLOW("tDHW", 100, 200),
    AT_LEAST_SLOW("tCLKL", 100, 200), AT_LEAST_SLOW("tCLKH", 100, 200), AT_MOST_SLOW("tR", 15, 30),
    AT_MOST_SLOW("tF", 15, 30), {0},
};
/* Page 42. */
static const ac_figure ac_spi3[] = {
    AT_LEAST_SLOW("tcycle", 250, 500), AT_LEAST_SLOW("tCSS", 120, 240),
    AT_LEAST_SLOW("tCSH", 60, 120), AT_LEAST_SLOW("tDSW", 100, 200),
    AT_LEAST_SLOW("tDHW", 100, 200), AT_LEAST_SLOW("tCLKL", 100, 200),
    AT_LEAST_SLOW("tCLKH", 100, 200), AT_MOST_SLOW("tR", 15, 30), AT_MOST_SLOW("tF", 15, 30), {0},
};
/* Page 43. */
static const ac_figure ac_i2c[] = {
    AT_LEAST("tcycle", 2500), AT_LEAST("tCLKL", 1300), AT_LEAST("tCLKH", 600),
    AT_LEAST("tHSTART", 600), BETWEEN("tHD_IN", 0, 900), BETWEEN("tHD_OUT", 0, 900),
    AT_LEAST("tSD", 100), AT_LEAST("tSSTART", 600), AT_LEAST("tSSTOP", 600), AT_MOST("tR", 300),
    AT_MOST("tF", 300), AT_LEAST("tIDLE", 1300), {0},
};
/* Pages 39 and 40. */
static const ac_figure ac_6800[] = {
    AT_LEAST_SLOW("tcycle", 300, 600), AT_LEAST("tAS", 0), AT_LEAST("tAH", 0),
    AT_LEAST_SLOW("tDSW", 40, 80), AT_LEAST_SLOW("tDHW", 15, 30),
    BETWEEN_SLOW("tOH", 10, 70, 20, 140), AT_MOST_SLOW("tACC", 140, 280),
    AT_LEAST_SLOW("PWCSL_R", 120, 240), AT_LEAST_SLOW("PWCSL_W", 100, 200),
    AT_LEAST_SLOW("PWCSH_R", 100, 200), AT_LEAST_SLOW("PWCSH_W", 100, 200),
    AT_MOST_SLOW("tR", 15, 30), AT_MOST_SLOW("tF", 15, 30), {0},
};
/* Pages 37 and 38. */
static const ac_figure ac_8080[] = {
    AT_LEAST_SLOW("tcycle", 300, 600), AT_LEAST("tAS", 0), AT_LEAST("tAH", 0),
    AT_LEAST_SLOW("tDSW", 40, 80), AT_LEAST_SLOW("tDHW", 15, 30),
    BETWEEN_SLOW("tOH", 10, 70, 20, 140), AT_MOST_SLOW("tACC", 140, 280),
    AT_LEAST_SLOW("tPWLR", 120, 240), AT_LEAST_SLOW("tPWLW", 100, 200),
    AT_LEAST_SLOW("tPWHR", 100, 200), AT_LEAST_SLOW("tPWHW", 100, 200), AT_MOST_SLOW("tR", 15, 30),
    AT_MOST_SLOW("tF", 15, 30), {0},
};

const chip_model sh1106_model = {
    .name = "SH1106",
    PAGED_64_ROWS(132),
    .column_mask = 0xFF,
    .commands = {commands, paged_commands},
    SETUP(0xAE, 0xD5, 0x80, 0xA8, 0x3F, 0xD3, 0x00, 0x40, 0xAD, 0x8B, 0xA1, 0xC8, 0xDA, 0x12,
          0x81, 0xB0, 0xD9, 0x22, 0xDB, 0x35, 0xA4, 0xA6, 0xAF),

    .ac = {[CHIP_SPI4] = ac_spi4, [CHIP_SPI3] = ac_spi3, [CHIP_I2C] = ac_i2c,
           [CHIP_6800] = ac_6800, [CHIP_8080] = ac_8080},
    .slow_below_volts = 2.4,
    .traits = {.allows_cs_strobe = true},
    .reads_ram_over_i2c = true,
    .reports_busy = true,
    .i2c_status_bits = 0x08,

    .reset_contrast = 0x80, .reset_clock = 0x50, .reset_phases = 0x22, .reset_vcomh = 0x35,
    .com_layouts = COM_ALTERNATIVE,
    .drive_clocks = 50,
    .swaps_phases = true,
    .fosc_khz = {270, 288, 306, 324, 342, 360, 378, 396, 414, 432, 450, 468, 486, 504, 522, 540},
    .fosc_min_khz = 315, .fosc_max_khz = 420,

    /* The manual gives no delay from AFh to the outputs, so that is a guess. */
    .delays = {.on_to_outputs = 100 * PS_PER_MS, .rail_to_on = 100 * PS_PER_MS,
               .vcc_to_vdd_off = 100 * PS_PER_MS, .off_to_vdd_off = 100 * PS_PER_MS, /* p34 */
               .reset_width = 5 * PS_PER_US, .reset_recovery = PS_PER_US,
               .slow_reset_width = 10 * PS_PER_US, .slow_reset_recovery = 2 * PS_PER_US},
    .has_pump = true, .pump_on_at_reset = true,
    .pump_volts = {6.4, 7.4, 8.0, 9.0}, .reset_pump_level = 2,
    .contrast_floor = 1, .contrast_divisor = 16, /* the floor is a guess */
    .iref_drop_volts = 3,                        /* a guess */
    .glass = SMALL_GLASS(0x35),
    .vcomh = {{0x00, 0.430}, {0x3F, 0.430 + 0.006415 * 0x3F}},
    .vcomh_above = 1.0,
};
/* clang-format on */
