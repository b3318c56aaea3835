/* Commands that several 1-bit chips share. */
#include "core/families/paged.h"

enum { PUMP_ENABLE = 0x04, COM_REMAP_BIT = 0x08 };

const argument_field first_page = {ROLE_FIRST_PAGE, "pages", .mask = 0x07};
const argument_field last_page = {ROLE_LAST_PAGE, "to", .mask = 0x07};
const argument_field first_column_7 = {ROLE_FIRST_COLUMN, "columns", .mask = 0x7F};
const argument_field last_column_7 = {ROLE_LAST_COLUMN, "to", .mask = 0x7F};
const argument_field fade_field = {.mask = 0x3F};
const argument_field zoom_field = {NAMES("off", "on"), .mask = 0x01};
const argument_field iref_field = {.mask = 0x30};

/* The manuals tie each pointer command to certain addressing modes. Real parts obey them in all. */
static void set_column_low(chip *self, uint8_t value)
{
    self->registers.column = (self->registers.column & 0xF0) | value;
}

void set_column_high(chip *self, uint8_t value)
{
    chip_registers *regs = &self->registers;
    regs->column = (value << 4 | (regs->column & 0x0F)) & self->model->column_mask;
}

void set_page(chip *self, uint8_t value)
{
    self->registers.page = value;
}

static void set_addressing(chip *self, uint8_t value)
{
    if (value <= ADDRESS_PAGE) {
        self->registers.addressing = (addressing_mode)value;
    }
}

static void set_segment_remap(chip *self, uint8_t value)
{
    self->registers.segment_remap = value;
}

void begin_modify(chip *self, uint8_t value)
{
    (void)value;
    chip_registers *regs = &self->registers;
    regs->modifying = true;
    regs->saved_column = regs->column;
    regs->saved_page = regs->page;
}

/* A chip without windows restores only the half of the address that it moves by itself. */
void end_modify(chip *self, uint8_t value)
{
    (void)value;
    chip_registers *regs = &self->registers;
    bool restores_both = self->model->has_addressing_modes;
    bool is_vertical = regs->addressing == ADDRESS_VERTICAL;
    if (regs->modifying && (restores_both || !is_vertical)) {
        regs->column = regs->saved_column;
    }
    if (regs->modifying && (restores_both || is_vertical)) {
        regs->page = regs->saved_page;
    }
    regs->modifying = false;
}

void set_com_remap(chip *self, uint8_t value)
{
    (void)value;
    self->registers.rows.com_remap = self->command_bytes[0] & COM_REMAP_BIT;
}

static void check_zoom(chip *self)
{
    const row_mapping *rows = &self->registers.rows;
    if (rows->zoom && !(rows->com_layout & COM_ALTERNATIVE)) {
        chip_add_remark(self, REMARK_ZOOM_LAYOUT, 0, 0, 0);
    }
}

void set_com_layout(chip *self, uint8_t value)
{
    self->registers.rows.com_layout = value | COM_LAYOUT_FIXED;
    check_zoom(self);
}

void set_zoom(chip *self, uint8_t value)
{
    self->registers.rows.zoom = value;
    check_zoom(self);
}

void set_fade(chip *self, uint8_t value)
{
    chip_registers *regs = &self->registers;
    if ((value & FADE_MODE) != FADE_OFF && (value & FADE_OUT) == 0) {
        chip_add_remark(self, REMARK_INVALID_VALUE, 0, self->command_bytes[1], 0);
    }
    regs->frames_fading = value == regs->fade ? regs->frames_fading : 0;
    regs->fade = value;
}

static void set_all_on(chip *self, uint8_t value)
{
    self->registers.all_on = value;
}

static void set_inverse(chip *self, uint8_t value)
{
    self->registers.inverse = value;
}

void set_iref(chip *self, uint8_t value)
{
    self->registers.iref = value;
}

/* Bits 7 and 0 of the argument of 8Dh choose the voltage. */
static uint8_t pump_level_of(uint8_t argument)
{
    return (uint8_t)((argument >> 6 & 2) | (argument & 1));
}

void set_charge_pump(chip *self, uint8_t value)
{
    self->registers.pump_enabled = value & PUMP_ENABLE;
    self->registers.pump_level = pump_level_of(value);
}

void describe_charge_pump(text_line *out, const chip_model *model, int index, uint8_t value)
{
    (void)index;
    if (value & PUMP_ENABLE) {
        text_append(out, " on, %.1f V", model->pump_volts[pump_level_of(value)]);
    } else {
        text_append(out, " off");
    }
}

void describe_com_layout(text_line *out, const chip_model *model, int index, uint8_t value)
{
    (void)model;
    (void)index;
    text_append(out, " %s%s", value & COM_ALTERNATIVE ? "alternative" : "sequential",
                value & COM_SWAPPED ? ", left and right swapped" : "");
}

void describe_fade(text_line *out, const chip_model *model, int index, uint8_t value)
{
    (void)model;
    (void)index;
    static const char *const modes[] = {"off", "mode 1 (undefined)", "out", "out and in"};
    text_append(out, " %s", modes[value >> 4]);
    if (value & FADE_OUT) {
        text_append(out, ", %d frames a step", 8 * ((value & 0x0F) + 1));
    }
}

void describe_iref(text_line *out, const chip_model *model, int index, uint8_t value)
{
    (void)model;
    (void)index;
    if (value & IREF_INTERNAL) {
        text_append(out, " internal, %d uA", value & IREF_HIGH ? 30 : 19);
    } else {
        text_append(out, " external");
    }
}

/* clang-format off */
const command_entry paged_commands[] = {
    {0x00, 0x0F, "column low nibble", set_column_low, .op = OP_COLUMN_LOW},
    {0x10, 0x17, "column high nibble", set_column_high, .op = OP_COLUMN_HIGH},
    {0xB0, 0xB7, "page", set_page, .op = OP_PAGE},
    {0x81, 0x81, "contrast", set_contrast, TAKES(&any_byte), .op = OP_CONTRAST},
    {0xA0, 0xA1, "segment remap off|segment remap on", .execute = set_segment_remap},
    {0xA4, 0xA5, "show RAM|all dots on", .execute = set_all_on},
    {0xA6, 0xA7, "normal picture|inverse picture", .execute = set_inverse},
    {0xAE, 0xAE, "display off", switch_off, .op = OP_DISPLAY_OFF},
    {0xAF, 0xAF, "display on", switch_on, .op = OP_DISPLAY_ON},
    {0xD5, 0xD5, "clock:", set_clock, TAKES(&any_byte), describe_clock},
    {0xD9, 0xD9, "phases:", set_phases, TAKES(&any_byte), describe_phases},
    {0xE3, 0xE3, "no operation", .execute = do_nothing},
    {0},
};

const command_entry solomon_paged_commands[] = {
    {0x20, 0x20, "addressing mode", set_addressing,
     TAKES(FIELD(NAMES("horizontal", "vertical", "page", "invalid"), .mask = 0x03, .max = 2, .harmful = true)),
     .op = OP_ADDRESSING},
    {0x22, 0x22, "window:", set_page_window, TAKES(&first_page, &last_page), .op = OP_PAGE_WINDOW},
    {0x2E, 0x2E, "stop scrolling", .execute = stop_scroll},
    {0x2F, 0x2F, "start scrolling", .execute = start_scroll},
    {0x40, 0x7F, "start line", .execute = set_start_line},
    {0xA3, 0xA3, "vertical scroll area:", set_scroll_area,
     TAKES(FIELD(.label = "fixed rows", .mask = 0x3F), FIELD(.label = "scrolling rows", .mask = 0x7F))},
    {0xA8, 0xA8, "multiplex ratio", set_multiplex, TAKES(FIELD(.bias = 1, .mask = 0x3F, .min = 15)),
     .op = OP_MULTIPLEX},
    {0xC0, 0xC0, "COM scan direction normal", .execute = set_com_remap},
    {0xC8, 0xC8, "COM scan direction reversed", .execute = set_com_remap},
    {0xD3, 0xD3, "display offset", set_offset, TAKES(FIELD(.mask = 0x3F))},
    {0xDA, 0xDA, "COM pins", set_com_layout, TAKES(FIELD(.mask = 0x30, .fixed = 0x02)), describe_com_layout},
    {0},
};
/* clang-format on */
