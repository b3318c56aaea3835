/* SH1107: 128 x 128 dots of one bit. Manual: Sino Wealth V2.1, whose AC figures stand here under
 * Solomon Systech's symbols.
 *
 * It is not a larger SH1106, for its RAM lies the other way: a column address is a COM line, and
 * the bits of a page are SEGs. So the multiplex ratio, the offset, the start line and the scan
 * direction all act on columns. Its DC-DC converter is only a controller for parts outside it. */
#include "core/families/paged.h"

static void reset(chip_registers *regs)
{
    regs->booster_enabled = true;
}

static void set_addressing(chip *self, uint8_t value)
{
    self->registers.addressing = value != 0 ? ADDRESS_VERTICAL : ADDRESS_PAGE;
}

static void set_booster(chip *self, uint8_t value)
{
    bool enabled = value & 1;
    if (self->registers.display_on && enabled != self->registers.booster_enabled) {
        chip_add_remark(self, REMARK_BOOSTER_WHILE_ON, 0, 0, 0);
    }
    self->registers.booster_enabled = enabled;
}

static void describe_booster(text_line *out, const chip_model *model, int index, uint8_t value)
{
    (void)model;
    (void)index;
    text_append(out, " %s, %d kHz", value & 1 ? "on" : "off", 300 + 50 * (value >> 1));
}

/* The precharge may be 0 here, but not the discharge. */
static void set_any_precharge(chip *self, uint8_t value)
{
    if (value >> 4 == 0) {
        chip_add_remark(self, REMARK_UNLISTED_VALUE, 0, value, 0);
    }
    self->registers.phases = value;
}

/* clang-format off */
/* Pages 23 to 42. */
static const command_entry commands[] = {
    {0x20, 0x21, "addressing mode page|addressing mode vertical", set_addressing, .op = OP_ADDRESSING},
    {0xA8, 0xA8, "multiplex ratio", set_multiplex, TAKES(FIELD(.bias = 1, .mask = 0x7F)), .op = OP_MULTIPLEX},
    {0xAD, 0xAD, "DC-DC converter", set_booster, TAKES(FIELD(.mask = 0x0F, .fixed = 0x80)), describe_booster,
     OP_SUPPLY},
    {0xB0, 0xBF, "page", set_page, .op = OP_PAGE},
    {0xC0, 0xC7, "COM scan direction normal", set_com_remap, .ignores_operand = true},
    {0xC8, 0xCF, "COM scan direction reversed", set_com_remap, .ignores_operand = true},
    {0xD3, 0xD3, "display offset", set_offset, TAKES(FIELD(.mask = 0x7F))},
    {0xD9, 0xD9, "phases:", set_any_precharge, TAKES(&any_byte), describe_phases},
    {0xDB, 0xDB, "VCOMH", set_vcomh, TAKES(&any_byte), describe_vcomh},
    {0xDC, 0xDC, "start line", set_start_line, TAKES(FIELD(.mask = 0x7F))},
    {0xE0, 0xE0, "begin read-modify-write", .execute = begin_modify},
    {0xEE, 0xEE, "end read-modify-write", .execute = end_modify},
    {0},
};

/* Page 52. */
static const ac_figure ac_spi4[] = {
    AT_LEAST_SLOW("tcycle", 250, 500), AT_LEAST_SLOW("tAS", 150, 300),
    AT_LEAST_SLOW("tAH", 150, 300), AT_LEAST_SLOW("tDSW", 100, 200),
    AT_LEAST_SLOW("tDHW", 100, 200), AT_LEAST_SLOW("tCSS", 120, 240),
    AT_LEAST_SLOW("tCSH", 60, 120), AT_LEAST_SLOW("tCLKH", 100, 200),
    AT_LEAST_SLOW("tCLKL", 100, 200), AT_MOST_SLOW("tR", 15, 30), AT_MOST_SLOW("tF", 15, 30), {0},
};
/* Page 53. */
static const ac_figure ac_spi3[] = {
    AT_LEAST_SLOW("tcycle", 250, 500), AT_LEAST_SLOW("tDSW", 100, 200),
    AT_LEAST_SLOW("tDHW", 100, 200), AT_LEAST_SLOW("tCSS", 120, 240),
    AT_LEAST_SLOW("tCSH", 60, 120), AT_LEAST_SLOW("tCLKH", 100, 200),
    AT_LEAST_SLOW("tCLKL", 100, 200), AT_MOST_SLOW("tR", 15, 30), AT_MOST_SLOW("tF", 15, 30), {0},
};
/* Page 54. */
static const ac_figure ac_i2c[] = {
    AT_LEAST("tcycle", 2500), AT_LEAST("tCLKL", 1300), AT_LEAST("tCLKH", 600),
    AT_LEAST("tHSTART", 600), BETWEEN("tHD_IN", 0, 900), BETWEEN("tHD_OUT", 0, 900),
    AT_LEAST("tSD", 100), AT_LEAST("tSSTART", 600), AT_LEAST("tSSTOP", 600), AT_MOST("tR", 300),
    AT_MOST("tF", 300), AT_LEAST("tIDLE", 1300), {0},
};
/* Pages 50 and 51. */
static const ac_figure ac_6800[] = {
    AT_LEAST("tcycle", 300), AT_LEAST("tAS", 0), AT_LEAST("tAH", 0), AT_LEAST("tDSW", 40),
    AT_LEAST_SLOW("tDHW", 15, 30), BETWEEN("tOH", 10, 70), AT_MOST_SLOW("tACC", 140, 280),
    AT_LEAST("PWCSL_W", 100), AT_LEAST("PWCSL_R", 120), AT_LEAST("PWCSH_W", 100),
    AT_LEAST("PWCSH_R", 100), AT_MOST("tR", 15), AT_MOST("tF", 15), {0},
};
/* Pages 48 and 49. */
static const ac_figure ac_8080[] = {
    AT_LEAST("tcycle", 300), AT_LEAST("tAS", 0), AT_LEAST("tAH", 0), AT_LEAST("tDSW", 40),
    AT_LEAST_SLOW("tDHW", 15, 30), BETWEEN("tOH", 10, 70), AT_MOST_SLOW("tACC", 140, 280),
    AT_LEAST("tPWLW", 100), AT_LEAST("tPWLR", 120), AT_LEAST("tPWHW", 100), AT_LEAST("tPWHR", 100),
    AT_MOST("tR", 15), AT_MOST("tF", 15), {0},
};

const chip_model sh1107_model = {
    .name = "SH1107",
    .family = &paged_sideways_family,
    .segs = 128, .coms = 128, .columns = 128, .pages = 16,
    .channels = 1, .max_level = 1, .dots_per_column = 1, .rows_per_page = 8,
    .column_mask = 0x7F,
    .scans_columns = true,
    .commands = {commands, paged_commands},
    SETUP(0xAE, 0xDC, 0x00, 0x81, 0x4F, 0x20, 0xA0, 0xC0, 0xA8, 0x7F, 0xD3, 0x00, 0xD5, 0x51,
          0xD9, 0x22, 0xDB, 0x35, 0xAD, 0x8A, 0xA4, 0xA6, 0xAF),
    .advice = (const chip_advice[]){{"multiplex", "A8"}, {"offset", "D3"}, {"upright", "A0 C0"}, {0}},

    .ac = {[CHIP_SPI4] = ac_spi4, [CHIP_SPI3] = ac_spi3, [CHIP_I2C] = ac_i2c,
           [CHIP_6800] = ac_6800, [CHIP_8080] = ac_8080},
    .slow_below_volts = 2.4,
    .traits = {.allows_cs_strobe = true}, /* a guess, from the SH1106 */
    .reads_ram_over_i2c = true,
    .reports_busy = true,
    .status_bits = 0x07,

    .reset_contrast = 0x80, .reset_clock = 0x50, .reset_phases = 0x22, .reset_vcomh = 0x35,
    .reset = reset,
    .has_fr = true, .fr_marks_last_row = true,
    .drive_clocks = 50, /* a guess that fits the reset frame rate */
    .swaps_phases = true,
    .fosc_khz = {540, 576, 612, 648, 684, 720, 756, 792, 828, 864, 900, 936, 972, 1008, 1044, 1080},
    .fosc_min_khz = 630, .fosc_max_khz = 840, /* a guess: the SH1106's tolerance */

    .delays = {.on_to_outputs = 100 * PS_PER_MS, .vcc_to_vdd_off = 100 * PS_PER_MS,
               .reset_width = 10 * PS_PER_US, .reset_recovery = 2 * PS_PER_US, .any_supply_order = true},
    .contrast_floor = 1, .contrast_divisor = 8,
    .iref_drop_volts = 3.3, /* 15.625 uA through 750 kohm at 15 V */
    .vcomh = {{0x00, 0.430}, {0x3F, 0.430 + 0.006415 * 0x3F}},
    .vcomh_above = 1.0,
    .glass = SMALL_GLASS(0x35),
};
/* clang-format on */
