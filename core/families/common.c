#include "core/families/common.h"

#include "core/drive.h"
#include "core/scan.h"

const argument_field any_byte = {.mask = 0xFF};
const argument_field zero_byte = {ROLE_FILLER, .mask = 0};
const argument_field lock_field = {.mask = 0x04, .fixed = 0x12};
const argument_field gpio_field = {NAMES("high-Z", "high-Z, input on", "low", "high"),
                                   .mask = 0x03};

void do_nothing(chip *self, uint8_t value)
{
    (void)self;
    (void)value;
}

bool check_range(chip *self, span range)
{
    if (range.first > range.last) {
        chip_add_remark(self, REMARK_REVERSED_RANGE, range.first, range.last, 0);
    }
    return range.first <= range.last;
}

/* It is called for each end as that arrives. */
static void set_window(chip *self, span *window, int *pointer, uint8_t first)
{
    window->first = first;
    *pointer = first;
    if (self->arguments_wanted == 0) {
        window->last = chip_argument(self, 1);
        check_range(self, *window);
    }
}

void set_column_window(chip *self, uint8_t value)
{
    set_window(self, &self->registers.columns, &self->registers.column, value);
}

void set_page_window(chip *self, uint8_t value)
{
    set_window(self, &self->registers.pages, &self->registers.page, value);
}

void set_start_line(chip *self, uint8_t value)
{
    self->registers.rows.start_line = value;
}

/* Guess: a ratio past the last COM drives them all. */
void set_multiplex(chip *self, uint8_t value)
{
    self->registers.rows.multiplex = value < self->model->coms ? value + 1 : self->model->coms;
}

void set_offset(chip *self, uint8_t value)
{
    self->registers.rows.offset = value;
}

void set_clock(chip *self, uint8_t value)
{
    self->registers.clock = value;
}

void set_phases(chip *self, uint8_t value)
{
    if ((value & 0x0F) == 0 || (value & 0xF0) == 0) {
        chip_add_remark(self, REMARK_UNLISTED_VALUE, 0, value, 0);
    }
    self->registers.phases = value;
}

void switch_off(chip *self, uint8_t value)
{
    (void)value;
    self->registers.display_on = false;
    scan_stop(self);
}

void switch_on(chip *self, uint8_t value)
{
    (void)value;
    self->registers.dim = false;
    if (!self->registers.display_on) {
        self->registers.display_on = true;
        scan_start(self);
    }
}

void switch_on_dim(chip *self, uint8_t value)
{
    switch_on(self, value);
    self->registers.dim = true;
}

void set_contrast(chip *self, uint8_t value)
{
    self->registers.contrast = value;
}

void set_vcomh(chip *self, uint8_t value)
{
    self->registers.vcomh = value;
}

void set_gpio(chip *self, uint8_t value)
{
    self->registers.gpio = value;
}

void set_lock(chip *self, uint8_t value)
{
    self->registers.locked = value != 0;
}

void keep_scroll_setup(chip *self, scroll_setup setup)
{
    if (self->registers.scrolling) {
        chip_add_remark(self, REMARK_SCROLL_SETUP, 0, 0, 0);
    }
    self->registers.scroll = setup;
    self->registers.frames_since_step = 0;
}

void start_scroll(chip *self, uint8_t value)
{
    (void)value;
    chip_registers *regs = &self->registers;
    const row_mapping *rows = &regs->rows;
    int step = regs->scroll.rows_per_step;
    bool leaves_area = step >= rows->scrolling_rows || rows->start_line >= rows->scrolling_rows;
    if (regs->scroll.frames_per_step == 0) {
        chip_add_remark(self, REMARK_SCROLL_NO_SETUP, 0, 0, 0);
    } else if (step > 0 && leaves_area) {
        chip_add_remark(self, REMARK_SCROLL_AREA, rows->fixed_rows, rows->scrolling_rows,
                        rows->multiplex);
    }
    /* Guess: the first step comes a whole interval of frame ends later. */
    regs->frames_since_step = regs->scrolling ? regs->frames_since_step : 0;
    regs->scrolling = true;
}

/* Guess: the vertical displacement goes, so that rewritten RAM shows where it should. */
void stop_scroll(chip *self, uint8_t value)
{
    (void)value;
    self->registers.scrolling = false;
    self->registers.rows.scroll_position = 0;
}

void describe_clock(text_line *out, const chip_model *model, int index, uint8_t value)
{
    (void)index;
    int setting = value >> 4;
    int field = value & 0x0F;
    text_append(out, " oscillator %d (about %d kHz), divide by %d", setting,
                model->fosc_khz[setting], model->raster.divides_by_power ? 1 << field : field + 1);
}

void describe_phases(text_line *out, const chip_model *model, int index, uint8_t value)
{
    (void)index;
    int low = value & 0x0F;
    int high = value >> 4;
    low = model->raster.doubles_phase_1 ? 2 * low + 1 : low;
    text_append(out, " discharge %d, precharge %d", model->swaps_phases ? high : low,
                model->swaps_phases ? low : high);
}

void describe_vcomh(text_line *out, const chip_model *model, int index, uint8_t value)
{
    (void)index;
    text_append(out, " %.2f x VCC", chip_model_vcomh(model, value));
}

void describe_lock(text_line *out, const chip_model *model, int index, uint8_t value)
{
    (void)model;
    (void)index;
    text_append(out, value != 0 ? " locked" : " unlocked");
}
