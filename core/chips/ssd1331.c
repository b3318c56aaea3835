/* SSD1331: 96 x 64 dots of 65k colours, with drawing commands. Manual: Solomon Systech Rev 1.2.
 * Its 9- and 16-bit buses are not emulated. */
#include "core/families/raster.h"

enum { MASTER_CONFIGURATION = 0xAD, EXTERNAL_VCC = 0x8E, MULTIPLEX = 0xA8 };
enum { FILLS = 0x01, INVERTS_COPIES = 0x10, LOWEST_DIMMED_LEVEL = 16 };

static void reset(chip_registers *regs)
{
    regs->raster.precharge = 0x3E;
    regs->raster.second_precharge = 0x80;
}

/* A colour is three arguments: the fields C, B and A. */
static raster_cell colour_at(const chip *self, int index)
{
    return (raster_cell){{chip_argument(self, index), chip_argument(self, index + 1),
                          chip_argument(self, index + 2)},
                         true};
}

static void draw_line(chip *self, uint8_t value)
{
    (void)value;
    raster_draw_line(self, colour_at(self, 4));
}

static void draw_rectangle(chip *self, uint8_t value)
{
    (void)value;
    raster_cell inside = colour_at(self, 7);
    raster_draw_box(self, colour_at(self, 4), self->registers.raster.fills ? &inside : NULL);
}

static void clear_window(chip *self, uint8_t value)
{
    (void)value;
    const raster_cell black = {.written = true};
    raster_draw_box(self, black, &black);
}

/* Levels from 16 up become a quarter, so a second time changes nothing (section 9.2.4). */
static void dim_window(chip *self, uint8_t value)
{
    (void)value;
    raster_box box;
    if (!raster_read_box(self, &box)) {
        return;
    }
    for (int row = box.rows.first; row <= box.rows.last; row++) {
        for (int column = box.columns.first; column <= box.columns.last; column++) {
            raster_cell cell = raster_load(self, column, row);
            for (int field = 0; field < MAX_CHANNELS; field++) {
                uint8_t level = cell.levels[field];
                cell.levels[field] = level >= LOWEST_DIMMED_LEVEL ? level / 4 : level;
            }
            raster_store(self, column, row, cell);
        }
    }
}

static void set_drawing_options(chip *self, uint8_t value)
{
    self->registers.raster.fills = value & FILLS;
    self->registers.raster.inverts_copies = value & INVERTS_COPIES;
}

static void describe_drawing_options(text_line *out, const chip_model *model, int index,
                                     uint8_t value)
{
    (void)model;
    (void)index;
    text_append(out, " fill %s%s", value & FILLS ? "on" : "off",
                value & INVERTS_COPIES ? ", copies inverted" : "");
}

/* Guesses: the picture moves towards lower column addresses, and all rows move up. */
static void set_up_scroll(chip *self, uint8_t value)
{
    int first_row = chip_argument(self, 1);
    int rows = chip_argument(self, 2);
    if (first_row + rows > self->model->coms) {
        chip_add_remark(self, REMARK_INVALID_VALUE, 2, rows, 0);
    }
    keep_scroll_setup(
        self,
        (scroll_setup){.pages = {first_row, first_row + rows - 1},
                       .columns = {0, self->model->segs - 1},
                       .columns_per_step = self->registers.segment_remap ? value : -value,
                       .rows_per_step = chip_argument(self, 3),
                       .frames_per_step = self->model->frames_per_step[chip_argument(self, 4)]});
}

/* A vertical scroll needs all 64 rows. */
static void start_any_scroll(chip *self, uint8_t value)
{
    const chip_registers *regs = &self->registers;
    if (regs->scroll.rows_per_step > 0 && regs->rows.multiplex < self->model->coms) {
        raster_miss_command(self, MULTIPLEX, self->model->coms - 1);
    }
    start_scroll(self, value);
}

static void set_pin_contrast(chip *self, uint8_t value)
{
    self->registers.raster.contrasts[chip_operand(self)] = value;
    self->registers.contrast = self->registers.raster.contrasts[1];
}

static void set_dim_contrasts(chip *self, uint8_t value)
{
    (void)value;
    for (int pin = 0; pin < MAX_CHANNELS; pin++) {
        self->registers.raster.dim_contrasts[pin] = chip_argument(self, 1 + pin);
    }
}

static void choose_vcc(chip *self, uint8_t value)
{
    self->registers.raster.vcc_chosen = value == 0;
}

/* Guess: the picture shows even if the external VCC has not been chosen. */
static void switch_on_with_vcc(chip *self, uint8_t value)
{
    if (!self->registers.raster.vcc_chosen) {
        raster_miss_command(self, MASTER_CONFIGURATION, EXTERNAL_VCC);
    }
    switch_on(self, value);
}

static void switch_on_dim_with_vcc(chip *self, uint8_t value)
{
    switch_on_with_vcc(self, value);
    self->registers.dim = true;
}

/* The arguments are the odd levels. An even level is the mean of its neighbours (section 9.1.17).
 */
static void set_odd_grey_levels(chip *self, uint8_t value)
{
    (void)value;
    uint8_t *widths = self->registers.raster.widths;
    for (int level = 1; level <= self->model->max_level; level += 2) {
        widths[level] = chip_argument(self, level / 2);
    }
    for (int level = 2; level < self->model->max_level; level += 2) {
        widths[level] = (uint8_t)((widths[level - 1] + widths[level + 1]) / 2);
    }
    raster_check_grey_table(self, widths, 2);
}

/* clang-format off */
static const argument_field
    from_x = {.label = "from", .mask = 0x7F}, to_x = {.label = "to", .mask = 0x7F},
    onto_x = {.label = "onto", .mask = 0x7F}, y = {.mask = 0x3F},
    colour = {.label = "colour", .mask = 0x3F}, fill = {.label = "fill", .mask = 0x3F},
    next_level = {.mask = 0x3F};

#define CORNERS &from_x, &y, &to_x, &y

/* Sections 8 and 9. */
static const command_entry commands[] = {
    WINDOW_COMMANDS(0x7F, 95, 0x3F, 63),
    {0x21, 0x21, "draw line:", draw_line, TAKES(CORNERS, &colour, &next_level, &next_level), .op = OP_DRAW},
    {0x22, 0x22, "draw rectangle:", draw_rectangle,
     TAKES(CORNERS, &colour, &next_level, &next_level, &fill, &next_level, &next_level), .op = OP_DRAW},
    {0x23, 0x23, "copy:", raster_copy_box, TAKES(CORNERS, &onto_x, &y), .op = OP_DRAW},
    {0x24, 0x24, "dim window:", dim_window, TAKES(CORNERS), .op = OP_DRAW},
    {0x25, 0x25, "clear window:", clear_window, TAKES(CORNERS), .op = OP_DRAW},
    {0x26, 0x26, "drawing options:", set_drawing_options, TAKES(FIELD(.mask = 0x11)), describe_drawing_options},
    {0x27, 0x27, "scroll:", set_up_scroll,
     TAKES(FIELD(.label = "columns a step", .mask = 0x7F, .max = 95), FIELD(.label = "first row", .mask = 0x3F),
           FIELD(.label = "rows", .mask = 0x7F), FIELD(.label = "rows a step", .mask = 0x3F),
           FIELD(ROLE_INTERVAL, .mask = 0x03))},
    {0x2F, 0x2F, "start scrolling", .execute = start_any_scroll},
    {0x81, 0x83, "contrast of A|contrast of B|contrast of C", set_pin_contrast, TAKES(&any_byte), .op = OP_CONTRAST},
    {0x87, 0x87, "master current", set_master_current, TAKES(FIELD(.mask = 0x0F)), describe_master_current},
    {0x8A, 0x8C, "second precharge of A|second precharge of B|second precharge of C", set_second_precharge,
     TAKES(&any_byte)},
    {0xA0, 0xA0, "remap:", set_remap, TAKES(FIELD(.mask = 0xFF, .max = 0xBF, .harmful = true)), describe_remap},
    {0xA1, 0xA1, "start line", set_start_line, TAKES(&y)},
    {0xA2, 0xA2, "display offset", set_offset, TAKES(&y)},
    {0xA8, 0xA8, "multiplex ratio", set_multiplex, TAKES(FIELD(.bias = 1, .mask = 0x3F, .min = 15)),
     .op = OP_MULTIPLEX},
    {0xAB, 0xAB, "dim mode:", set_dim_contrasts,
     TAKES(&zero_byte, FIELD(.label = "contrasts", .mask = 0xFF), &any_byte, &any_byte,
           FIELD(.label = "precharge", .mask = 0x1F))},
    {0xAC, 0xAC, "display on, dim", switch_on_dim_with_vcc, .op = OP_DISPLAY_ON},
    {0xAD, 0xAD, "master configuration:", choose_vcc,
     TAKES(FIELD(NAMES("external VCC", "reserved"), .mask = 0x01, .fixed = 0x8E, LISTED(0x8E))), .op = OP_SUPPLY},
    {0xAF, 0xAF, "display on", switch_on_with_vcc, .op = OP_DISPLAY_ON},
    {0xB0, 0xB0, "power save mode", do_nothing, TAKES(FIELD(.mask = 0xFF, LISTED(0x0B, 0x1A)))},
    {0xB8, 0xB8, "grey table:", set_odd_grey_levels, TAKES(FIELD(.mask = 0x7F, .min = 1, .max = 125)),
     .argument_count = 32},
    {0xB9, 0xB9, "linear grey table", .execute = set_linear_grey_table},
    {0xBB, 0xBB, "precharge level", set_precharge, TAKES(FIELD(.mask = 0x3E))},
    {0xBC, 0xBD, "no operation", do_nothing, .ignores_operand = true},
    {0xBE, 0xBE, "VCOMH", set_vcomh, TAKES(FIELD(.mask = 0x3E)), describe_vcomh},
    {0xE3, 0xE3, "no operation", .execute = do_nothing},
    {0xFD, 0xFD, "commands", set_lock, TAKES(&lock_field), describe_lock, OP_LOCK},
    {0},
};

/* Page 57. */
static const ac_figure ac_spi4[] = {
    AT_LEAST("tcycle", 150), AT_LEAST("tAS", 40), AT_LEAST("tAH", 40), AT_LEAST("tCSS", 75),
    AT_LEAST("tCSH", 60), AT_LEAST("tDSW", 40), AT_LEAST("tDHW", 40), AT_LEAST("tCLKL", 75),
    AT_LEAST("tCLKH", 75), AT_MOST("tR", 15), AT_MOST("tF", 15), {0},
};
/* Page 55. */
static const ac_figure ac_6800[] = {
    AT_LEAST("tcycle", 130), AT_LEAST("PWCSL_W", 60), AT_LEAST("PWCSH_W", 60),
    AT_LEAST("tcycle_R", 200), AT_LEAST("PWCSL_R", 100), AT_LEAST("PWCSH_R", 100),
    AT_LEAST("tAS", 0), AT_LEAST("tAH", 10), AT_LEAST("tDSW", 40), AT_LEAST("tDHW", 10),
    AT_MOST("tACC", 140), AT_MOST("tOH", 70), AT_MOST("tR", 15), AT_MOST("tF", 15), {0},
};
/* Page 56. */
static const ac_figure ac_8080[] = {
    AT_LEAST("tcycle", 130), AT_LEAST("tAS", 10), AT_LEAST("tAH", 0), AT_LEAST("tDSW", 40),
    AT_LEAST("tDHW", 10), AT_LEAST("tDHR", 20), AT_MOST("tOH", 70), AT_MOST("tACC", 140),
    AT_LEAST("tPWLR", 150), AT_LEAST("tPWLW", 60), AT_LEAST("tPWHR", 60), AT_LEAST("tPWHW", 60),
    AT_MOST("tR", 15), AT_MOST("tF", 15), AT_LEAST("tCS", 0), AT_LEAST("tCSH", 0),
    AT_LEAST("tCSF", 20), {0},
};

const chip_model ssd1331_model = {
    .name = "SSD1331",
    RASTER_COLOUR(96, 64),
    .commands = {commands, raster_low_argument_commands},
    SETUP(0xAE, 0xA0, 0x72, 0xA1, 0x00, 0xA2, 0x00, 0xA4, 0xA8, 0x3F, 0xAD, 0x8E, 0xB0, 0x0B,
          0xB1, 0x31, 0xB3, 0xF0, 0x8A, 0x64, 0x8B, 0x78, 0x8C, 0x64, 0xBB, 0x3A, 0xBE, 0x3E,
          0x87, 0x06, 0x81, 0x91, 0x82, 0x50, 0x83, 0x7D, 0xAF),
    .advice = (const chip_advice[]){{"multiplex", "A8"}, {"offset", "A2"}, {"contrast", "81"},
                                    {"show-ram", "A4"}, {"upright", "A0 72"}, {0}},

    .ac = {[CHIP_SPI4] = ac_spi4, [CHIP_6800] = ac_6800, [CHIP_8080] = ac_8080},
    .traits = {.allows_cs_strobe = true},

    .reset_contrast = 0x80, .reset_clock = 0xD0, .reset_phases = 0x74, .reset_vcomh = 0x3E,
    .reset = reset,
    .com_layouts = COM_ALTERNATIVE | COM_SWAPPED,
    .has_fr = true,
    /* Figure 28, scaled so that the reset setting has the AC table's rate. The two disagree. */
    .fosc_khz = {520, 535, 556, 570, 594, 613, 640, 660, 703, 731, 770, 799, 853, 890, 947, 994},
    .fosc_min_khz = 800, .fosc_max_khz = 980,
    .frames_per_step = {6, 10, 100, 200},

    .delays = {.on_to_outputs = 100 * PS_PER_MS, .reset_width = 3 * PS_PER_US},
    .contrast_floor = 1, .contrast_divisor = 16,
    .iref_drop_volts = 3,
    .vcomh = {{0x00, 0.44}, {0x10, 0.52}, {0x20, 0.61}, {0x30, 0.71}, {0x3E, 0.83}},
    .vcomh_above = 0.83,

    .raster = {
        .remap = {.vertical = 0x01, .columns = 0x02, .colours = 0x04, .com_swap = 0x08,
                  .com_scan = 0x10, .com_split = 0x20},
        .reset_remap = 0x40,
        .formats = {FORMAT_332, FORMAT_565, FORMAT_666, FORMAT_666}, /* the last is a guess */
        .first_width = 1, .width_step = 2,
        .has_5_bit_pins = true,
        .white_contrasts = {0x91, 0x50, 0x7D}, /* a guess: what drivers send */
    },
};
/* clang-format on */
