/* Commands that several grey and colour chips share. */
#include "core/families/raster.h"

void raster_miss_command(chip *self, int opcode, int argument)
{
    chip_add_remark(self, REMARK_MISSING_COMMAND, opcode, argument, self->command_bytes[0]);
}

void raster_apply_remap(const chip_model *model, chip_registers *regs, uint8_t argument)
{
    const remap_bits *bits = &model->raster.remap;
    regs->raster.remap = argument;
    regs->addressing = argument & bits->vertical ? ADDRESS_VERTICAL : ADDRESS_HORIZONTAL;
    regs->segment_remap = argument & bits->columns;
    regs->raster.swaps_nibbles = argument & bits->nibbles;
    regs->raster.swaps_colours = argument & bits->colours;
    regs->raster.format = model->raster.formats[argument >> 6];
    regs->rows.com_remap = argument & bits->com_scan;
    regs->rows.com_layout = (argument & bits->com_split ? COM_ALTERNATIVE : 0) |
                            (argument & bits->com_swap ? COM_SWAPPED : 0) | COM_LAYOUT_FIXED;
}

void set_remap(chip *self, uint8_t value)
{
    raster_apply_remap(self->model, &self->registers, value);
}

void describe_remap(text_line *out, const chip_model *model, int index, uint8_t value)
{
    static const char *const formats[] = {
        [FORMAT_332] = "one byte", [FORMAT_565] = "two bytes", [FORMAT_666] = "three bytes"};
    if (index > 0) {
        text_append(out, "%s", value != 0 ? ", dual COM" : "");
        return;
    }
    const remap_bits *bits = &model->raster.remap;
    const struct {
        uint8_t bit;
        const char *meaning;
    } flags[] = {{bits->columns, "columns reversed"}, {bits->nibbles, "nibbles swapped"},
                 {bits->colours, "colours swapped"},  {bits->com_scan, "COM scan reversed"},
                 {bits->com_split, "COM pins split"}, {bits->com_swap, "COM halves swapped"}};
    text_append(out, " %s", value & bits->vertical ? "vertical" : "horizontal");
    for (size_t i = 0; i < sizeof flags / sizeof flags[0]; i++) {
        if (value & flags[i].bit) {
            text_append(out, ", %s", flags[i].meaning);
        }
    }
    if (model->channels > 1) {
        text_append(out, ", %s a dot", formats[model->raster.formats[value >> 6]]);
    }
}

/* The four display modes replace one another. */
static void show_normal(chip *self, uint8_t value)
{
    (void)value;
    self->registers.all_on = false;
    self->registers.all_off = false;
    self->registers.inverse = false;
}

static void show_all_on(chip *self, uint8_t value)
{
    show_normal(self, value);
    self->registers.all_on = true;
}

static void show_all_off(chip *self, uint8_t value)
{
    show_normal(self, value);
    self->registers.all_off = true;
}

static void show_inverse(chip *self, uint8_t value)
{
    show_normal(self, value);
    self->registers.inverse = true;
}

void set_master_current(chip *self, uint8_t value)
{
    self->registers.raster.master_current = (uint8_t)(value + 1);
}

void describe_master_current(text_line *out, const chip_model *model, int index, uint8_t value)
{
    (void)model;
    (void)index;
    text_append(out, " %d/%d", value + 1, FULL_MASTER_CURRENT);
}

void set_precharge(chip *self, uint8_t value)
{
    self->registers.raster.precharge = value;
}

void set_second_precharge(chip *self, uint8_t value)
{
    self->registers.raster.second_precharge = value;
}

/* With the regulator off the core needs a supply of its own, which is taken to be there. */
void set_regulator(chip *self, uint8_t value)
{
    self->registers.raster.regulator_on = value & 1;
}

void raster_linear_grey_table(const chip_model *model, uint8_t *widths)
{
    widths[0] = 0;
    for (int level = 1; level <= model->max_level; level++) {
        widths[level] =
            (uint8_t)(model->raster.first_width + (level - 1) * model->raster.width_step);
    }
}

void raster_check_grey_table(chip *self, const uint8_t *widths, int stride)
{
    for (int level = 1 + stride; level <= self->model->max_level; level += stride) {
        if (widths[level] <= widths[level - stride]) {
            chip_add_remark(self, REMARK_GREY_TABLE, level, widths[level], widths[level - stride]);
            return;
        }
    }
}

void raster_read_grey_table(chip *self, uint8_t *widths)
{
    for (int level = 1; level <= self->model->max_level; level++) {
        widths[level] = chip_argument(self, level - 1);
    }
    raster_check_grey_table(self, widths, 1);
}

void set_grey_table(chip *self, uint8_t value)
{
    (void)value;
    raster_read_grey_table(self, self->registers.raster.widths);
}

void set_linear_grey_table(chip *self, uint8_t value)
{
    (void)value;
    raster_linear_grey_table(self->model, self->registers.raster.widths);
    self->registers.raster.table_waits = false;
}

/* Guess: opening RAM does not move the pointer. */
void open_ram_for_writes(chip *self, uint8_t value)
{
    (void)value;
    self->registers.access = RAM_WRITING;
}

static void open_ram_for_reads(chip *self, uint8_t value)
{
    (void)value;
    self->registers.access = RAM_READING;
}

void set_power_clock(chip *self, uint8_t value)
{
    if ((value & 0x0F) > LONGEST_DIVIDER_POWER) {
        chip_add_remark(self, REMARK_INVALID_VALUE, 0, value, 0);
    }
    set_clock(self, value);
}

void set_doubled_phases(chip *self, uint8_t value)
{
    if ((value & 0x0F) < 2 || value >> 4 < 3) {
        chip_add_remark(self, REMARK_UNLISTED_VALUE, 0, value, 0);
    }
    self->registers.phases = value;
}

/* clang-format off */
const command_entry raster_low_argument_commands[] = {
    {0x2E, 0x2E, "stop scrolling", .execute = stop_scroll},
    {0x2F, 0x2F, "start scrolling", .execute = start_scroll},
    {0xA4, 0xA4, "normal picture", .execute = show_normal},
    {0xA5, 0xA5, "all dots on", .execute = show_all_on},
    {0xA6, 0xA6, "all dots off", .execute = show_all_off},
    {0xA7, 0xA7, "inverse picture", .execute = show_inverse},
    {0xAE, 0xAE, "display off", switch_off, .op = OP_DISPLAY_OFF},
    {0xAF, 0xAF, "display on", switch_on, .op = OP_DISPLAY_ON},
    {0xB1, 0xB1, "phases:", set_phases, TAKES(&any_byte), describe_phases},
    {0xB3, 0xB3, "clock:", set_clock, TAKES(&any_byte), describe_clock},
    {0},
};

/* A4h and A6h have each other's meanings here. */
const command_entry raster_high_argument_commands[] = {
    {0x5C, 0x5C, "write RAM", .execute = open_ram_for_writes},
    {0x5D, 0x5D, "read RAM", .execute = open_ram_for_reads},
    {0xA1, 0xA1, "start line", set_start_line, TAKES(FIELD(.mask = 0x7F))},
    {0xA4, 0xA4, "all dots off", .execute = show_all_off},
    {0xA5, 0xA5, "all dots on", .execute = show_all_on},
    {0xA6, 0xA6, "normal picture", .execute = show_normal},
    {0xA7, 0xA7, "inverse picture", .execute = show_inverse},
    {0xAE, 0xAE, "display off", switch_off, .op = OP_DISPLAY_OFF},
    {0xAF, 0xAF, "display on", switch_on, .op = OP_DISPLAY_ON},
    {0xB5, 0xB5, "GPIO modes", set_gpio, TAKES(FIELD(.mask = 0x0F))},
    {0xB9, 0xB9, "linear grey table", .execute = set_linear_grey_table},
    {0xC7, 0xC7, "master current", set_master_current, TAKES(FIELD(.mask = 0x0F)), describe_master_current},
    {0xCA, 0xCA, "multiplex ratio", set_multiplex, TAKES(FIELD(.bias = 1, .mask = 0x7F, .min = 15)),
     .op = OP_MULTIPLEX},
    {0},
};
/* clang-format on */
