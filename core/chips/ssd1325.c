/* SSD1325: 128 x 80 dots of 16 greys, two to a column address, with drawing commands.
 * Manual: Solomon Systech Rev 2.3. */
#include "core/drive.h"
#include "core/families/raster.h"

enum { MASTER_CONFIGURATION = 0xAD, EXTERNAL_VCC = 0x02, DRAWING_OPTIONS = 0x23 };
enum { FILLS = 0x01, WRAPS = 0x02, INVERTS_COPIES = 0x10 };

static void reset(chip_registers *regs)
{
    regs->raster.master_current = FULL_MASTER_CURRENT / 4;
    regs->raster.row_period = 0x25;
    regs->raster.precharge = 0x18;
    regs->raster.fills = true;
}

static void set_drawing_options(chip *self, uint8_t value)
{
    self->registers.raster.fills = value & FILLS;
    self->registers.raster.wraps = value & WRAPS;
    self->registers.raster.inverts_copies = value & INVERTS_COPIES;
}

static void describe_drawing_options(text_line *out, const chip_model *model, int index,
                                     uint8_t value)
{
    (void)model;
    (void)index;
    text_append(out, " fill %s, wrap %s%s", value & FILLS ? "on" : "off",
                value & WRAPS ? "on" : "off", value & INVERTS_COPIES ? ", copies inverted" : "");
}

static void draw_rectangle(chip *self, uint8_t value)
{
    (void)value;
    uint8_t pattern = chip_argument(self, 4);
    const raster_cell cell = {{pattern >> 4, pattern & 0x0F}, true};
    raster_draw_box(self, cell, self->registers.raster.fills ? &cell : NULL);
}

/* The example in section 10.2 moves the top rows to the left. Guess: left is towards lower column
 * addresses. */
static void set_up_scroll(chip *self, uint8_t value)
{
    int dots = value * self->model->dots_per_column;
    keep_scroll_setup(
        self,
        (scroll_setup){.pages = {0, chip_argument(self, 1) - 1},
                       .columns = {0, self->model->segs - 1},
                       .columns_per_step = self->registers.segment_remap ? dots : -dots,
                       .frames_per_step = self->model->frames_per_step[chip_argument(self, 2)]});
}

/* The manual asks for wrapping to be on first. Guess: the scroll wraps even if it is not. */
static void start_wrapping_scroll(chip *self, uint8_t value)
{
    if (!self->registers.raster.wraps) {
        raster_miss_command(self, DRAWING_OPTIONS, FILLS | WRAPS);
    }
    start_scroll(self, value);
}

/* A quarter, a half, or all of the current. */
static void set_current_range(chip *self, uint8_t value)
{
    self->registers.raster.master_current = (uint8_t)(FULL_MASTER_CURRENT / 4 << value);
}

static void choose_vcc(chip *self, uint8_t value)
{
    self->registers.raster.vcc_chosen = value == 0;
}

/* The row must hold both phases and the longest pulse (section 10.1.15). */
static void check_row_period(chip *self)
{
    const chip_registers *regs = &self->registers;
    int needed =
        drive_lead_clocks(self->model, regs->phases) + regs->raster.widths[self->model->max_level];
    if (regs->display_on && regs->raster.row_period < needed) {
        chip_add_remark(self, REMARK_ROW_PERIOD, regs->raster.row_period, needed, 0);
    }
}

static void set_row_period(chip *self, uint8_t value)
{
    self->registers.raster.row_period = value;
    check_row_period(self);
}

/* Guess: the picture shows even if the external VCC has not been chosen. */
static void switch_on_with_vcc(chip *self, uint8_t value)
{
    if (!self->registers.raster.vcc_chosen) {
        raster_miss_command(self, MASTER_CONFIGURATION, EXTERNAL_VCC);
    }
    switch_on(self, value);
    check_row_period(self);
}

/* The arguments hold 3-bit steps: that of level 1 alone, and then two to a byte, the even level's
 * in the low nibble. Each later level is its step plus one longer (section 10.1.17). */
static void set_grey_steps(chip *self, uint8_t value)
{
    uint8_t *widths = self->registers.raster.widths;
    widths[1] = value;
    for (int level = 2; level <= self->model->max_level; level++) {
        int step = chip_argument(self, level / 2) >> 4 * (level % 2) & 0x07;
        widths[level] = (uint8_t)(widths[level - 1] + step + 1);
    }
    check_row_period(self);
}

/* clang-format off */
static const argument_field
    from_column = {.label = "from", .mask = 0x3F}, to_column = {.label = "to", .mask = 0x3F},
    row = {.mask = 0x7F, .max = 79};

#define CORNERS &from_column, &row, &to_column, &row

/* Sections 9 and 10. */
static const command_entry commands[] = {
    WINDOW_COMMANDS(0x3F, 63, 0x7F, 79),
    {0x23, 0x23, "drawing options:", set_drawing_options, TAKES(FIELD(.mask = 0x13)), describe_drawing_options},
    {0x24, 0x24, "draw rectangle:", draw_rectangle, TAKES(CORNERS, FIELD(.label = "pattern", .mask = 0xFF)),
     .op = OP_DRAW},
    {0x25, 0x25, "copy:", raster_copy_box, TAKES(CORNERS, FIELD(.label = "onto", .mask = 0x3F), &row), .op = OP_DRAW},
    {0x26, 0x26, "scroll:", set_up_scroll,
     TAKES(FIELD(.label = "columns a step", .mask = 0x3F), FIELD(.label = "rows", .mask = 0x7F, .min = 2, .max = 80),
           FIELD(ROLE_INTERVAL, .mask = 0x03))},
    {0x2F, 0x2F, "start scrolling", .execute = start_wrapping_scroll},
    {0x81, 0x81, "contrast", set_contrast, TAKES(FIELD(.mask = 0x7F)), .op = OP_CONTRAST},
    {0x84, 0x86, "quarter current|half current|full current", .execute = set_current_range},
    {0xA0, 0xA0, "remap:", set_remap, TAKES(FIELD(.mask = 0x57)), describe_remap},
    {0xA1, 0xA1, "start line", set_start_line, TAKES(&row)},
    {0xA2, 0xA2, "display offset", set_offset, TAKES(&row)},
    {0xA8, 0xA8, "multiplex ratio", set_multiplex, TAKES(FIELD(.bias = 1, .mask = 0x7F, .min = 15, .max = 79)),
     .op = OP_MULTIPLEX},
    {0xAD, 0xAD, "master configuration:", choose_vcc,
     TAKES(FIELD(NAMES("external VCC", "reserved"), .mask = 0x01, .fixed = 0x02, LISTED(0x02))), .op = OP_SUPPLY},
    {0xAF, 0xAF, "display on", switch_on_with_vcc, .op = OP_DISPLAY_ON},
    {0xB0, 0xB0, "precharge compensation", do_nothing, TAKES(FIELD(.mask = 0x3F, LISTED(0x08, 0x28)))},
    {0xB2, 0xB2, "row period", set_row_period, TAKES(FIELD(.mask = 0xFF, .min = 2, .max = 158))},
    {0xB4, 0xB4, "compensation level", do_nothing, TAKES(FIELD(.mask = 0x07))},
    {0xB8, 0xB8, "grey steps:", set_grey_steps, TAKES(FIELD(.mask = 0x07), FIELD(.mask = 0x77)), .argument_count = 8},
    {0xBC, 0xBC, "precharge level", set_precharge, TAKES(&any_byte)},
    {0xBE, 0xBE, "VCOMH", set_vcomh, TAKES(FIELD(.mask = 0x1F)), describe_vcomh},
    {0xBF, 0xBF, "VSL", do_nothing, TAKES(FIELD(.mask = 0x0F, LISTED(0x02, 0x0E)))},
    {0xE3, 0xE3, "no operation", .execute = do_nothing},
    {0},
};

/* Page 56. */
static const ac_figure ac_spi4[] = {
    AT_LEAST("tcycle", 250), AT_LEAST("tAS", 150), AT_LEAST("tAH", 150), AT_LEAST("tCSS", 120),
    AT_LEAST("tCSH", 60), AT_LEAST("tDSW", 100), AT_LEAST("tDHW", 100), AT_LEAST("tCLKL", 100),
    AT_LEAST("tCLKH", 100), AT_MOST("tR", 15), AT_MOST("tF", 15), {0},
};
/* Page 54. */
static const ac_figure ac_6800[] = {
    AT_LEAST("tcycle", 300), AT_LEAST("tAS", 0), AT_LEAST("tAH", 0), AT_LEAST("tDSW", 40),
    AT_LEAST("tDHW", 15), AT_LEAST("tDHR", 20), AT_MOST("tOH", 70), AT_MOST("tACC", 140),
    AT_LEAST("PWCSL_R", 120), AT_LEAST("PWCSL_W", 60), AT_LEAST("PWCSH_R", 60),
    AT_LEAST("PWCSH_W", 60), AT_MOST("tR", 15), AT_MOST("tF", 15), {0},
};
/* Page 55. */
static const ac_figure ac_8080[] = {
    AT_LEAST("tcycle", 300), AT_LEAST("tAS", 10), AT_LEAST("tAH", 0), AT_LEAST("tDSW", 40),
    AT_LEAST("tDHW", 15), AT_LEAST("tDHR", 20), AT_MOST("tOH", 70), AT_MOST("tACC", 140),
    AT_LEAST("tPWLR", 120), AT_LEAST("tPWLW", 60), AT_LEAST("tPWHR", 60), AT_LEAST("tPWHW", 60),
    AT_MOST("tR", 15), AT_MOST("tF", 15), AT_LEAST("tCS", 0), AT_LEAST("tCSH", 0),
    AT_LEAST("tCSF", 20), {0},
};

const chip_model ssd1325_model = {
    .name = "SSD1325",
    RASTER_GREY(128, 80, 2),
    .commands = {commands, raster_low_argument_commands},
    SETUP(0xAE, 0xB3, 0x91, 0xA8, 0x3F, 0xA2, 0x4C, 0xA1, 0x00, 0xAD, 0x02, 0xA0, 0x52, 0x86,
          0xB8, 0x01, 0x11, 0x22, 0x32, 0x43, 0x54, 0x65, 0x76, 0x81, 0x70, 0xB2, 0x51, 0xB1, 0x55,
          0xB4, 0x02, 0xB0, 0x28, 0xBC, 0x10, 0xBE, 0x1C, 0xBF, 0x0E, 0xA4, 0xAF),
    .advice = (const chip_advice[]){{"multiplex", "A8"}, {"offset", "A2"}, {"contrast", "81"},
                                    {"show-ram", "A4"}, {"upright", "A0 52"}, {0}},

    .ac = {[CHIP_SPI4] = ac_spi4, [CHIP_6800] = ac_6800, [CHIP_8080] = ac_8080},
    .traits = {.allows_cs_strobe = true},

    .reset_contrast = 0x40, .reset_clock = 0x41, .reset_phases = 0x53, .reset_vcomh = 0x11,
    .reset = reset,
    .com_layouts = COM_ALTERNATIVE,
    /* A guess. The manual shows a reversed scan only with all 80 rows, and drivers fit only this. */
    .mirrors_all_coms = true,
    /* Each setting is typically 5 % above the one before. */
    .fosc_khz = {518, 544, 571, 600, 630, 662, 695, 729,
                 766, 804, 844, 886, 931, 977, 1026, 1078},
    .fosc_min_khz = 535, .fosc_max_khz = 725,
    .frames_per_step = {12, 64, 128, 256},

    .delays = {.on_to_outputs = 100 * PS_PER_MS, .reset_width = 3 * PS_PER_US},
    .contrast_offset = 1, .contrast_divisor = 4,
    .iref_drop_volts = 3,
    .vcomh = {{0x00, 0.51}, {0x11, 0.68}, {0x1F, 0.84}},
    .vcomh_above = 0.84,

    .raster = {
        .remap = {.columns = 0x01, .nibbles = 0x02, .vertical = 0x04, .com_scan = 0x10, .com_split = 0x40},
        .sets_row_period = true,
        .first_width = 1, .width_step = 2,
    },
};
/* clang-format on */
