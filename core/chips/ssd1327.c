/* SSD1327: 128 x 128 dots of 16 greys, two to a column address. Manual: Solomon Systech Rev 1.8.
 * Column remap moves whole bytes, so a true mirror image needs the nibble swap changed too. */
#include "core/families/raster.h"

static void reset(chip_registers *regs)
{
    regs->gpio = 0x02;
    regs->raster.precharge = 0x05;
    regs->raster.second_precharge = 0x04;
}

/* A step is one SEG, as section 9.2 draws it. Guess: that holds under column remap too. */
static void set_up_scroll(chip *self, uint8_t value)
{
    (void)value;
    span rows = {chip_argument(self, 1), chip_argument(self, 3)};
    span columns = {chip_argument(self, 4), chip_argument(self, 5)};
    bool moves = check_range(self, rows) && check_range(self, columns);
    int direction = chip_operand(self) == 0 ? 1 : -1;
    keep_scroll_setup(
        self,
        (scroll_setup){.pages = rows,
                       .columns = raster_segs_of(self, columns),
                       .columns_per_step = moves ? direction : 0,
                       .frames_per_step = self->model->frames_per_step[chip_argument(self, 2)]});
}

/* clang-format off */
/* Sections 8 and 9. */
static const command_entry commands[] = {
    WINDOW_COMMANDS(0x3F, 63, 0x7F, 127),
    {0x26, 0x27, "scroll right:|scroll left:", set_up_scroll,
     TAKES(&zero_byte, FIELD(ROLE_FIRST_PAGE, "rows", .mask = 0x7F), FIELD(ROLE_INTERVAL, .mask = 0x07),
           FIELD(ROLE_LAST_PAGE, "to", .mask = 0x7F), FIELD(ROLE_FIRST_COLUMN, "columns", .mask = 0x3F),
           FIELD(ROLE_LAST_COLUMN, "to", .mask = 0x3F), &zero_byte)},
    {0x81, 0x81, "contrast", set_contrast, TAKES(&any_byte), .op = OP_CONTRAST},
    {0x84, 0x86, "no operation", do_nothing, .ignores_operand = true},
    {0xA0, 0xA0, "remap:", set_remap, TAKES(FIELD(.mask = 0x57)), describe_remap},
    {0xA1, 0xA1, "start line", set_start_line, TAKES(FIELD(.mask = 0x7F))},
    {0xA2, 0xA2, "display offset", set_offset, TAKES(FIELD(.mask = 0x7F))},
    {0xA8, 0xA8, "multiplex ratio", set_multiplex, TAKES(FIELD(.bias = 1, .mask = 0x7F, .min = 15)),
     .op = OP_MULTIPLEX},
    {0xAB, 0xAB, "VDD regulator", set_regulator, TAKES(FIELD(NAMES("off", "on"), .mask = 0x01))},
    {0xB2, 0xB2, "no operation", .execute = do_nothing},
    {0xB5, 0xB5, "GPIO", set_gpio, TAKES(&gpio_field)},
    {0xB6, 0xB6, "second precharge", set_second_precharge, TAKES(FIELD(.mask = 0x0F))},
    {0xB8, 0xB8, "grey table:", set_grey_table, TAKES(FIELD(.mask = 0x3F)), .argument_count = 15},
    {0xB9, 0xB9, "linear grey table", .execute = set_linear_grey_table},
    {0xBB, 0xBB, "no operation", .execute = do_nothing},
    {0xBC, 0xBC, "precharge level", set_precharge, TAKES(FIELD(.mask = 0x0F))},
    {0xBE, 0xBE, "VCOMH", set_vcomh, TAKES(FIELD(.mask = 0x07)), describe_vcomh},
    {0xD5, 0xD5, "function:", do_nothing,
     TAKES(FIELD(NAMES("internal VSL", "external VSL", "second precharge, internal VSL",
                       "second precharge, external VSL"), .mask = 0x03, .fixed = 0x60))},
    {0xFD, 0xFD, "commands", set_lock, TAKES(&lock_field), describe_lock, OP_LOCK},
    {0},
};

/* Page 59. */
static const ac_figure ac_spi4[] = {
    AT_LEAST_SLOW("tcycle", 160, 220), AT_LEAST("tAS", 15), AT_LEAST("tAH", 15),
    AT_LEAST("tCSS", 20), AT_LEAST("tCSH", 10), AT_LEAST("tDSW", 15), AT_LEAST_SLOW("tDHW", 15, 30),
    AT_LEAST_SLOW("tCLKL", 20, 25), AT_LEAST("tCLKH", 20), AT_MOST("tR", 15), AT_MOST("tF", 15),
    {0},
};
/* Page 61. */
static const ac_figure ac_spi3[] = {
    AT_LEAST("tcycle", 100), AT_LEAST("tCSS", 20), AT_LEAST_SLOW("tCSH", 19, 30),
    AT_LEAST("tDSW", 15), AT_LEAST_SLOW("tDHW", 15, 30), AT_LEAST_SLOW("tCLKL", 20, 25),
    AT_LEAST_SLOW("tCLKH", 20, 35), AT_MOST("tR", 15), AT_MOST("tF", 15), {0},
};
/* Page 62. */
static const ac_figure ac_i2c[] = {
    AT_LEAST("tcycle", 2500), AT_LEAST("tHSTART", 600), AT_LEAST("tHD_OUT", 0),
    AT_LEAST("tHD_IN", 300), AT_LEAST("tSD", 100), AT_LEAST("tSSTART", 600),
    AT_LEAST("tSSTOP", 600), AT_MOST("tR", 300), AT_MOST("tF", 300), AT_LEAST("tIDLE", 1300), {0},
};
/* Page 55. */
static const ac_figure ac_6800[] = {
    AT_LEAST("tcycle", 300), AT_LEAST("tAS", 10), AT_LEAST("tAH", 0), AT_LEAST("tDSW", 40),
    AT_LEAST_SLOW("tDHW", 20, 44), AT_LEAST("tDHR", 20), AT_MOST("tOH", 70),
    AT_MOST_SLOW("tACC", 140, 250), AT_LEAST("PWCSL_R", 120), AT_LEAST("PWCSL_W", 60),
    AT_LEAST("PWCSH_R", 60), AT_LEAST("PWCSH_W", 60), AT_MOST("tR", 15), AT_MOST("tF", 15), {0},
};
/* Page 57. */
static const ac_figure ac_8080[] = {
    AT_LEAST("tcycle", 300), AT_LEAST_SLOW("tAS", 18, 30), AT_LEAST("tAH", 0),
    AT_LEAST_SLOW("tDSW", 14, 20), AT_LEAST_SLOW("tDHW", 20, 42), AT_LEAST("tDHR", 20),
    AT_MOST("tOH", 70), AT_MOST("tACC", 140), AT_LEAST("tPWLR", 150), AT_LEAST("tPWLW", 60),
    AT_LEAST("tPWHR", 60), AT_LEAST("tPWHW", 60), AT_MOST("tR", 15), AT_MOST("tF", 15),
    AT_LEAST("tCS", 0), AT_LEAST("tCSH", 0), AT_LEAST("tCSF", 20), {0},
};

const chip_model ssd1327_model = {
    .name = "SSD1327",
    RASTER_GREY(128, 128, 2),
    .commands = {commands, raster_low_argument_commands},
    SETUP(0xFD, 0x12, 0xAE, 0x81, 0x80, 0xA0, 0x51, 0xA1, 0x00, 0xA2, 0x00, 0xA4, 0xA8, 0x7F,
          0xB1, 0xF1, 0xB3, 0x00, 0xAB, 0x01, 0xB6, 0x0F, 0xBE, 0x07, 0xBC, 0x08, 0xD5, 0x62, 0xAF),
    .advice = (const chip_advice[]){{"multiplex", "A8"}, {"offset", "A2"}, {"contrast", "81"},
                                    {"show-ram", "A4"}, {"upright", "A0 51"}, {0}},

    .ac = {[CHIP_SPI4] = ac_spi4, [CHIP_SPI3] = ac_spi3, [CHIP_I2C] = ac_i2c,
           [CHIP_6800] = ac_6800, [CHIP_8080] = ac_8080},
    .slow_below_volts = 2.1,

    .reset_contrast = 0x7F, .reset_clock = 0x00, .reset_phases = 0x74, .reset_vcomh = 0x05,
    .reset = reset,
    .com_layouts = COM_ALTERNATIVE,
    .has_fr = true,
    /* A guess: 5 % a step from the reset setting. The manual gives no curve. */
    .fosc_khz = {595, 625, 656, 689, 723, 759, 797, 837,
                 879, 923, 969, 1018, 1069, 1122, 1178, 1237},
    .fosc_min_khz = 535, .fosc_max_khz = 655,
    .frames_per_step = {6, 32, 64, 256, 3, 4, 5, 2},

    .delays = {.on_to_outputs = 200 * PS_PER_MS, .vdd_to_reset = PS_PER_MS,
               .vdd_to_command = 300 * PS_PER_MS, .reset_width = 2 * PS_PER_US,
               .advised_reset_width = 100 * PS_PER_US},
    .contrast_floor = 1, .contrast_divisor = 8,
    .iref_drop_volts = 3,
    .vcomh = {{0x00, 0.72}, {0x05, 0.82}, {0x07, 0.86}},
    .vcomh_above = 0.86,

    .raster = {
        .remap = {.columns = 0x01, .nibbles = 0x02, .vertical = 0x04, .com_scan = 0x10, .com_split = 0x40},
        .first_width = 0, .width_step = 2,
        .spare_clocks = 2,
    },
};
/* clang-format on */
