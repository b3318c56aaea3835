/* SSD1351: 128 x 128 dots of 262k colours. Manual: Solomon Systech Rev 1.5. Its 16- and 18-bit
 * buses are not emulated.
 *
 * Reset leaves several commands locked, and the display offset at 96. So a driver that omits
 * FD B1 shows its picture 32 rows out of place. */
#include "core/families/raster.h"

enum { LOCK = 0x16, UNLOCK = 0x12, PROTECT = 0xB0, UNPROTECT = 0xB1 };
enum { BUS_WIDTH = 0xC0, FIRST_SCROLL_TO_SEG0 = 0x40 };

static void reset(chip_registers *regs)
{
    regs->protects = true;
    regs->rows.offset = 0x60;
    regs->gpio = 0x0A;
    regs->raster.contrasts[0] = regs->raster.contrasts[2] = 0x8A;
    regs->raster.precharge = 0x17;
    regs->raster.second_precharge = 0x08;
}

/* FDh holds two separate locks. Guess: the second can be changed while the first is shut. */
static void set_locks(chip *self, uint8_t value)
{
    if (value == LOCK || value == UNLOCK) {
        self->registers.locked = value == LOCK;
    } else if (value == PROTECT || value == UNPROTECT) {
        self->registers.protects = value == PROTECT;
    }
}

static void describe_locks(text_line *out, const chip_model *model, int index, uint8_t value)
{
    if (value == LOCK || value == UNLOCK) {
        describe_lock(out, model, index, value == LOCK);
    } else if (value == PROTECT || value == UNPROTECT) {
        text_append(out, " A2, B1, B3, BB, BE and C1 %s", value == PROTECT ? "locked" : "unlocked");
    } else {
        text_append(out, " unchanged");
    }
}

static void set_contrasts(chip *self, uint8_t value)
{
    (void)value;
    for (int pin = 0; pin < MAX_CHANNELS; pin++) {
        self->registers.raster.contrasts[pin] = chip_argument(self, pin);
    }
    self->registers.contrast = self->registers.raster.contrasts[1];
}

static void describe_function(text_line *out, const chip_model *model, int index, uint8_t value)
{
    (void)model;
    (void)index;
    static const char *const widths[] = {"8-bit", "16-bit", "invalid", "18-bit"};
    text_append(out, " regulator %s, %s bus", value & 1 ? "on" : "off", widths[value >> 6]);
}

/* A step is always one column; the first argument gives only its direction (table 9-2). */
static void set_up_scroll(chip *self, uint8_t value)
{
    int first_row = chip_argument(self, 1);
    int rows = chip_argument(self, 2);
    if (first_row + rows > self->model->coms) {
        chip_add_remark(self, REMARK_INVALID_VALUE, 2, rows, 0);
    }
    int direction = value < FIRST_SCROLL_TO_SEG0 ? 1 : -1;
    keep_scroll_setup(
        self,
        (scroll_setup){.pages = {first_row, first_row + rows - 1},
                       .columns = {0, self->model->segs - 1},
                       .columns_per_step = value != 0 ? direction : 0,
                       .frames_per_step = self->model->frames_per_step[chip_argument(self, 4)]});
}

/* clang-format off */
#define ONLY(byte) FIELD(ROLE_FILLER, .fixed = (byte), LISTED(byte))

/* Sections 9 and 10. */
static const command_entry commands[] = {
    WINDOW_COMMANDS(0x7F, 127, 0x7F, 127),
    {0x96, 0x96, "scroll:", set_up_scroll,
     TAKES(FIELD(.label = "direction", .mask = 0xFF), FIELD(.label = "first row", .mask = 0x7F),
           FIELD(.label = "rows", .mask = 0xFF), &zero_byte, FIELD(ROLE_INTERVAL, .mask = 0x03))},
    {0x9E, 0x9E, "stop scrolling", .execute = stop_scroll},
    {0x9F, 0x9F, "start scrolling", .execute = start_scroll},
    {0xA0, 0xA0, "remap:", set_remap, TAKES(FIELD(.mask = 0xF7)), describe_remap},
    {0xA2, 0xA2, "display offset", set_offset, TAKES(FIELD(.mask = 0x7F)), .is_protected = true},
    /* A wider bus would spoil everything that follows on an 8-bit one. */
    {0xAB, 0xAB, "function:", set_regulator, TAKES(FIELD(.mask = BUS_WIDTH | 1, .max = 1, .harmful = true)),
     describe_function},
    {0xAD, 0xAD, "no operation", .execute = do_nothing},
    {0xB0, 0xB0, "no operation", .execute = do_nothing},
    {0xB1, 0xB1, "phases:", set_doubled_phases, TAKES(&any_byte), describe_phases, .is_protected = true},
    {0xB2, 0xB2, "display enhancement", do_nothing,
     TAKES(FIELD(.mask = 0xFF, LISTED(0x00, 0xA4)), &zero_byte, &zero_byte)},
    {0xB3, 0xB3, "clock:", set_power_clock, TAKES(&any_byte), describe_clock, .is_protected = true},
    {0xB4, 0xB4, "external VSL", do_nothing, TAKES(ONLY(0xA0), ONLY(0xB5), ONLY(0x55))},
    {0xB6, 0xB6, "second precharge", set_second_precharge, TAKES(FIELD(.mask = 0x0F, .min = 1))},
    {0xB8, 0xB8, "grey table:", set_grey_table, TAKES(FIELD(.mask = 0xFF, .max = 180)), .argument_count = 63},
    {0xBB, 0xBB, "precharge level", set_precharge, TAKES(FIELD(.mask = 0x1F)), .is_protected = true},
    {0xBE, 0xBE, "VCOMH", set_vcomh, TAKES(FIELD(.mask = 0x07)), describe_vcomh, .is_protected = true},
    {0xC1, 0xC1, "contrasts", set_contrasts, TAKES(&any_byte), .argument_count = 3, .op = OP_CONTRAST,
     .is_protected = true},
    {0xD1, 0xD1, "no operation", .execute = do_nothing},
    {0xE3, 0xE3, "no operation", .execute = do_nothing},
    {0xFD, 0xFD, "commands", set_locks, TAKES(FIELD(.mask = 0xFF, LISTED(UNLOCK, LOCK, PROTECT, UNPROTECT))),
     describe_locks, OP_LOCK},
    {0},
};

/* Page 52. */
static const ac_figure ac_spi4[] = {
    AT_LEAST("tcycle", 220), AT_LEAST("tAS", 15), AT_LEAST("tAH", 42), AT_LEAST("tCSS", 20),
    AT_LEAST("tCSH", 10), AT_LEAST("tDSW", 15), AT_LEAST("tDHW", 20), AT_LEAST("tCLKL", 20),
    AT_LEAST("tCLKH", 20), AT_MOST("tR", 15), AT_MOST("tF", 15), {0},
};
/* Page 53. */
static const ac_figure ac_spi3[] = {
    AT_LEAST("tcycle", 220), AT_LEAST("tCSS", 20), AT_LEAST("tCSH", 44), AT_LEAST("tDSW", 15),
    AT_LEAST("tDHW", 20), AT_LEAST("tCLKL", 20), AT_LEAST("tCLKH", 20), AT_MOST("tR", 15),
    AT_MOST("tF", 15), {0},
};
/* Page 50. */
static const ac_figure ac_6800[] = {
    AT_LEAST("tcycle", 300), AT_LEAST("tcycle_R", 320), AT_LEAST("tAS", 24), AT_LEAST("tAH", 0),
    AT_LEAST("tDSW", 40), AT_LEAST("tDHW", 7), AT_LEAST("tDHR", 20), AT_MOST("tOH", 70),
    AT_MOST("tACC", 140), AT_LEAST("PWCSL_R", 120), AT_LEAST("PWCSL_W", 60),
    AT_LEAST("PWCSH_R", 60), AT_LEAST("PWCSH_W", 60), AT_MOST("tR", 15), AT_MOST("tF", 15), {0},
};
/* Page 51. */
static const ac_figure ac_8080[] = {
    AT_LEAST("tcycle", 300), AT_LEAST("tAS", 10), AT_LEAST("tAH", 0), AT_LEAST("tDSW", 40),
    AT_LEAST("tDHW", 7), AT_LEAST("tDHR", 20), AT_MOST("tOH", 46), AT_MOST("tACC", 140),
    AT_LEAST("tPWLR", 150), AT_LEAST("tPWLW", 60), AT_LEAST("tPWHR", 60), AT_LEAST("tPWHW", 60),
    AT_MOST("tR", 15), AT_MOST("tF", 15), AT_LEAST("tCS", 0), AT_LEAST("tCSH", 0),
    AT_LEAST("tCSF", 20), {0},
};

const chip_model ssd1351_model = {
    .name = "SSD1351",
    RASTER_COLOUR(128, 128),
    .commands = {commands, raster_high_argument_commands},
    SETUP(0xFD, 0x12, 0xFD, 0xB1, 0xAE, 0xB3, 0xF1, 0xCA, 0x7F, 0xA0, 0x74, 0xA1, 0x00, 0xA2, 0x00,
          0xB5, 0x00, 0xAB, 0x01, 0xB1, 0x32, 0xBE, 0x05, 0xA6, 0xC1, 0xC8, 0x80, 0xC8, 0xC7, 0x0F,
          0xB4, 0xA0, 0xB5, 0x55, 0xB6, 0x01, 0xAF),
    .advice = (const chip_advice[]){{"multiplex", "CA"}, {"offset", "A2"}, {"contrast", "C1"},
                                    {"show-ram", "A6"}, {"upright", "A0 74"}, {"unprotect", "FD B1"},
                                    {"early-spi-cycle-ns", "50"}, /* in Rev 0.10 */
                                    {0}},

    .ac = {[CHIP_SPI4] = ac_spi4, [CHIP_SPI3] = ac_spi3, [CHIP_6800] = ac_6800,
           [CHIP_8080] = ac_8080},
    .arguments_are_data = true,

    .reset_contrast = 0x51, .reset_clock = 0xD1, .reset_phases = 0x82, .reset_vcomh = 0x05,
    .reset = reset,
    .com_layouts = COM_ALTERNATIVE,
    /* A guess: 5 % a step from the reset setting. The manual gives no curve. */
    .fosc_khz = {1485, 1559, 1637, 1719, 1805, 1895, 1990, 2089,
                 2194, 2304, 2419, 2540, 2667, 2800, 2940, 3087},
    .fosc_min_khz = 2500, .fosc_max_khz = 3100,
    .frames_per_step = {1, 6, 32, 64}, /* a guess: the manual gives no times */

    .delays = {.on_to_outputs = 200 * PS_PER_MS, .vdd_to_reset = PS_PER_MS,
               .vdd_to_command = 300 * PS_PER_MS, .reset_width = 2 * PS_PER_US},
    .contrast_floor = 1, .contrast_divisor = 16,
    .iref_drop_volts = 6,
    .vcomh = {{0x00, 0.72}, {0x05, 0.82}, {0x07, 0.86}},
    .vcomh_above = 0.86,

    .raster = {
        .remap = {.vertical = 0x01, .columns = 0x02, .colours = 0x04, .com_scan = 0x10, .com_split = 0x20},
        .reset_remap = 0x60,
        .formats = {FORMAT_565, FORMAT_565, FORMAT_666, FORMAT_666}, /* the last is a guess */
        .first_width = 0, .width_step = 2,
        .spare_clocks = 10, /* a guess that fits the reset frame rate */
        .doubles_phase_1 = true, .divides_by_power = true,
        .white_contrasts = {0xC8, 0x80, 0xC8}, /* a guess: what drivers send */
    },
};
/* clang-format on */
