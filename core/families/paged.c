/* RAM and row drive of the 1-bit chips. */
#include "core/families/paged.h"

#include <string.h>

#include "core/drive.h"

enum { FULL_PULSE = 64, AREA_COLOUR_PAGES = 2 };

static void reset(chip *self)
{
    chip_registers *regs = &self->registers;
    regs->addressing = ADDRESS_PAGE;
    regs->rows.com_layout |= self->model->com_layouts & COM_ALTERNATIVE;
    regs->gpio = 2;
    regs->pulse_widths[0] = (uint8_t)self->model->drive_clocks;
}

static void fill_with_noise(chip *self)
{
    for (int page = 0; page < self->model->pages; page++) {
        for (int column = 0; column < MAX_COLUMNS; column++) {
            self->ram.paged.bytes[page][column] = chip_noise(self);
        }
    }
    memset(self->ram.paged.written, false, sizeof self->ram.paged.written);
}

static void clear(chip *self)
{
    memset(self->ram.paged.bytes, 0, sizeof self->ram.paged.bytes);
    memset(self->ram.paged.written, true, sizeof self->ram.paged.written);
}

static void write_byte(chip *self, uint8_t byte)
{
    chip_registers *regs = &self->registers;
    if (regs->column < self->model->columns) {
        int seg = paged_remap_column(self, regs->column);
        self->ram.paged.bytes[regs->page][seg] = byte;
        self->ram.paged.written[regs->page][seg] = true;
    } else {
        chip_add_remark(self, REMARK_BEYOND_RAM, regs->column, 0, 0);
    }
    chip_step_pointer(regs);
}

static uint8_t read_byte(chip *self)
{
    chip_registers *regs = &self->registers;
    uint8_t byte = regs->column < self->model->columns
                       ? self->ram.paged.bytes[regs->page][paged_remap_column(self, regs->column)]
                       : regs->read_latch;
    if (!regs->modifying) {
        chip_step_pointer(regs);
    }
    return byte;
}

static bool is_area_colour(const chip_registers *regs)
{
    return (regs->colour_mode & AREA_COLOUR) == AREA_COLOUR;
}

static row_timing timing(const chip *self)
{
    const chip_registers *regs = &self->registers;
    int lead = drive_lead_clocks(self->model, regs->phases);
    int drive = is_area_colour(regs) ? FULL_PULSE : regs->pulse_widths[0];
    return (row_timing){(regs->clock & 0x0F) + 1, lead, lead + drive};
}

/* What a lit pin outside the colour banks gets in a row, in IREF times display clocks. */
static double bank0_charge(const chip *self)
{
    const chip_registers *regs = &self->registers;
    return drive_contrast_gain(self->model, regs->dim ? regs->dim_contrast : regs->contrast) *
           regs->pulse_widths[0];
}

static double current(const chip *self)
{
    return bank0_charge(self) * drive_fade_level(&self->registers) /
           self->model->family->timing(self).row_clocks;
}

static void response(const chip *self, level_response *result)
{
    (void)self;
    result->weights[0][0] = 0;
    result->weights[0][1] = 1;
}

/* A "colour" is only a pulse width, and colour D is the full pulse. */
static void weigh_banks(const chip *self, int page, float banks[BANKS])
{
    const chip_registers *regs = &self->registers;
    double gain =
        drive_contrast_gain(self->model, regs->dim ? regs->dim_brightness : regs->bank_brightness);
    for (int bank = 0; bank < BANKS; bank++) {
        int colour = regs->bank_colours[4 * page + bank / 4] >> (2 * (bank % 4)) & 3;
        int width = colour < 3 ? regs->pulse_widths[1 + colour] : FULL_PULSE;
        banks[bank] = (float)(gain * width / bank0_charge(self));
    }
}

static void read_row(const chip *self, driven_row *row)
{
    int page = row->ram_row / 8;
    uint8_t bit = (uint8_t)(1U << row->ram_row % 8);
    const uint8_t *restrict bytes = self->ram.paged.bytes[page];
    uint8_t *restrict levels = row->levels;
    for (int seg = 0; seg < MAX_COLUMNS; seg++) {
        levels[seg] = (bytes[seg] & bit) != 0;
    }
    memcpy(row->written, self->ram.paged.written[page], MAX_COLUMNS);
}

static void drive(const chip *self, int slot, driven_row *row)
{
    (void)slot;
    const chip_registers *regs = &self->registers;
    /* Sino Wealth's manuals say that A5h overrides A7h. On the others that is a guess. */
    row->shows_ram = !regs->all_on && row->current > 0;
    if (row->shows_ram) {
        self->model->family->read_row(self, row);
        for (int seg = 0; regs->inverse && seg < self->model->segs; seg++) {
            row->levels[seg] ^= 1;
        }
    } else {
        memset(row->levels, row->current > 0, MAX_COLUMNS);
    }
    int page = row->ram_row / 8;
    row->has_banks = is_area_colour(regs) && page < AREA_COLOUR_PAGES;
    if (row->has_banks) {
        weigh_banks(self, page, row->banks);
    }
}

static ram_address locate(const chip *self, int seg, int ram_row)
{
    return (ram_address){paged_remap_column(self, seg), ram_row / 8, ram_row % 8};
}

static size_t list_registers(const chip *self, named_value *list)
{
    const chip_registers *regs = &self->registers;
    const named_value values[] = {
        {"zoom", regs->rows.zoom},
        {"fade", regs->fade},
        {"fixed_rows", regs->rows.fixed_rows},
        {"scrolling_rows", regs->rows.scrolling_rows},
        {"pump_on", regs->pump_enabled || regs->booster_enabled},
    };
    memcpy(list, values, sizeof values);
    return sizeof values / sizeof values[0];
}

const chip_family paged_family = {
    .name = "paged",
    .reset = reset,
    .fill_with_noise = fill_with_noise,
    .clear = clear,
    .write = write_byte,
    .read = read_byte,
    .timing = timing,
    .current = current,
    .response = response,
    .drive_row = drive,
    .read_row = read_row,
    .locate = locate,
    .advance = paged_advance,
    .list_registers = list_registers,
};

/* ---- RAM that lies sideways ---------------------------------------------------------------- */

/* Guess: segment remap acts as a byte is written, as it does on the other chips. Here it reverses
 * the order of the pages, and of the bits within each. */
static int stored_page(const chip *self)
{
    const chip_registers *regs = &self->registers;
    return regs->segment_remap ? self->model->pages - 1 - regs->page : regs->page;
}

static uint8_t reverse_if_remapped(const chip *self, uint8_t byte)
{
    if (!self->registers.segment_remap) {
        return byte;
    }
    unsigned reversed = 0;
    for (int bit = 0; bit < 8; bit++) {
        reversed = reversed << 1 | ((unsigned)byte >> bit & 1U);
    }
    return (uint8_t)reversed;
}

/* Neither mode ever carries into the other half of the address. */
static void step_sideways(chip_registers *regs)
{
    if (regs->addressing == ADDRESS_VERTICAL) {
        step_within(&regs->page, regs->pages);
    } else {
        step_within(&regs->column, regs->columns);
    }
}

static void write_sideways(chip *self, uint8_t byte)
{
    chip_registers *regs = &self->registers;
    self->ram.paged.bytes[stored_page(self)][regs->column] = reverse_if_remapped(self, byte);
    self->ram.paged.written[stored_page(self)][regs->column] = true;
    step_sideways(regs);
}

static uint8_t read_sideways(chip *self)
{
    chip_registers *regs = &self->registers;
    uint8_t byte =
        reverse_if_remapped(self, self->ram.paged.bytes[stored_page(self)][regs->column]);
    if (!regs->modifying) {
        step_sideways(regs);
    }
    return byte;
}

/* With no precharge, the drive is two clocks longer. */
static row_timing timing_sideways(const chip *self)
{
    row_timing result = timing(self);
    if ((self->registers.phases & 0x0F) == 0) {
        result.lead_clocks -= 1;
        result.row_clocks = result.lead_clocks + self->model->drive_clocks + 2;
    }
    return result;
}

static void read_column(const chip *self, driven_row *row)
{
    for (int page = 0; page < self->model->pages; page++) {
        uint8_t byte = self->ram.paged.bytes[page][row->ram_row];
        for (int bit = 0; bit < 8; bit++) {
            row->levels[8 * page + bit] = byte >> bit & 1;
        }
        memset(&row->written[8 * page], self->ram.paged.written[page][row->ram_row], 8);
    }
}

static ram_address locate_sideways(const chip *self, int seg, int ram_row)
{
    int dot = self->registers.segment_remap ? self->model->segs - 1 - seg : seg;
    return (ram_address){ram_row, dot / 8, dot % 8};
}

const chip_family paged_sideways_family = {
    .name = "paged",
    .reset = reset,
    .fill_with_noise = fill_with_noise,
    .clear = clear,
    .write = write_sideways,
    .read = read_sideways,
    .timing = timing_sideways,
    .current = current,
    .response = response,
    .drive_row = drive,
    .read_row = read_column,
    .locate = locate_sideways,
    .advance = paged_advance,
    .list_registers = list_registers,
};
