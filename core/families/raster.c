/* Reset, row timing and row drive of the grey and colour chips. */
#include "core/families/raster.h"

#include <string.h>

#include "core/drive.h"

enum { SHORTEST_ROW = 2 };

static int smaller(int one, int other)
{
    return one < other ? one : other;
}

static void reset(chip *self)
{
    const chip_model *model = self->model;
    raster_registers *raster = &self->registers.raster;
    raster_apply_remap(model, &self->registers, model->raster.reset_remap);
    raster->master_current = FULL_MASTER_CURRENT;
    raster->regulator_on = true;
    raster->shown_slots = (span){0, model->coms - 1};
    /* No manual gives reset values for dim mode, so those are a guess. */
    memset(raster->contrasts, model->reset_contrast, sizeof raster->contrasts);
    memset(raster->dim_contrasts, model->reset_contrast, sizeof raster->dim_contrasts);
    raster_linear_grey_table(model, raster->widths);
    memcpy(raster->loaded_widths, raster->widths, sizeof raster->loaded_widths);
}

static void fill_with_noise(chip *self)
{
    const chip_model *model = self->model;
    for (int row = 0; row < model->coms; row++) {
        for (int i = 0; i < model->segs * model->channels; i++) {
            bool is_5_bit = model->raster.has_5_bit_pins && i % MAX_CHANNELS != 1;
            int mask = is_5_bit ? model->max_level - 1 : model->max_level;
            self->ram.raster.levels[row][i] = (uint8_t)(chip_noise(self) & mask);
        }
    }
    memset(self->ram.raster.written, false, sizeof self->ram.raster.written);
}

static void clear(chip *self)
{
    memset(self->ram.raster.levels, 0, sizeof self->ram.raster.levels);
    memset(self->ram.raster.written, true, sizeof self->ram.raster.written);
}

/* A row lasts the two phases and the highest level's pulse, so the grey table sets the frame rate.
 * Guesses: a divider past the highest that is valid acts as that, and a row period that is set too
 * short cuts the pulses. */
static row_timing timing(const chip *self)
{
    const chip_model *model = self->model;
    const chip_registers *regs = &self->registers;
    int field = regs->clock & 0x0F;
    int divider =
        model->raster.divides_by_power ? 1 << smaller(field, LONGEST_DIVIDER_POWER) : field + 1;
    int lead = drive_lead_clocks(model, regs->phases);
    int clocks = lead + model->raster.spare_clocks + regs->raster.widths[model->max_level];
    if (model->raster.sets_row_period) {
        clocks = regs->raster.row_period > SHORTEST_ROW ? regs->raster.row_period : SHORTEST_ROW;
    }
    return (row_timing){divider, smaller(lead, clocks), clocks};
}

/* A level's pulse, as far as it fits the row. */
static int pulse_clocks(const chip *self, row_timing row, int level)
{
    return smaller(self->registers.raster.widths[level], row.row_clocks - row.lead_clocks);
}

/* Sets each pin's contrast as a share of the one that makes white, and returns their mean. */
static double weigh_contrasts(const chip *self, double shares[MAX_CHANNELS])
{
    const raster_registers *raster = &self->registers.raster;
    const uint8_t *contrasts = self->registers.dim ? raster->dim_contrasts : raster->contrasts;
    double sum = 0;
    for (int pin = 0; pin < MAX_CHANNELS; pin++) {
        shares[pin] = (double)contrasts[pin] / self->model->raster.white_contrasts[pin];
        sum += shares[pin];
    }
    return sum / MAX_CHANNELS;
}

/* On a colour chip this is the current of SB, were the three contrasts balanced for white. */
static double current(const chip *self)
{
    const chip_model *model = self->model;
    int contrast = self->registers.contrast;
    if (model->channels > 1) {
        double shares[MAX_CHANNELS];
        contrast = (int)(weigh_contrasts(self, shares) * model->raster.white_contrasts[1] + 0.5);
    }
    row_timing row = timing(self);
    double master = (double)self->registers.raster.master_current / FULL_MASTER_CURRENT;
    double duty = (double)pulse_clocks(self, row, model->max_level) / row.row_clocks;
    return drive_contrast_gain(model, contrast) * master * duty;
}

/* Guess: light follows the pulse's width alone, so a level whose width is 0 is dark. */
static void response(const chip *self, level_response *result)
{
    const chip_model *model = self->model;
    double shares[MAX_CHANNELS] = {1, 1, 1};
    double mean = model->channels > 1 ? weigh_contrasts(self, shares) : 1;
    row_timing row = timing(self);
    int full = pulse_clocks(self, row, model->max_level);
    for (int pin = 0; pin < MAX_CHANNELS; pin++) {
        double per_clock = full > 0 && mean > 0 ? shares[pin] / mean / full : 0;
        for (int level = 0; level <= model->max_level; level++) {
            result->weights[pin][level] = (float)(per_clock * pulse_clocks(self, row, level));
        }
    }
}

static void read_row(const chip *self, driven_row *row)
{
    size_t segs = (size_t)self->model->segs;
    memcpy(row->levels, self->ram.raster.levels[row->ram_row],
           segs * (size_t)self->model->channels);
    memcpy(row->written, self->ram.raster.written[row->ram_row], segs);
}

/* Guess: a 5-bit value v becomes 31 - v. */
static void invert_row(const chip_model *model, driven_row *row)
{
    for (int pin = 0; pin < model->channels; pin++) {
        int top =
            model->raster.has_5_bit_pins && pin != 1 ? model->max_level - 1 : model->max_level;
        for (int i = pin; i < model->segs * model->channels; i += model->channels) {
            row->levels[i] = (uint8_t)(top - row->levels[i]);
        }
    }
}

/* Guess: partial display counts slots, not RAM rows. */
static void drive(const chip *self, int slot, driven_row *row)
{
    const chip_model *model = self->model;
    const chip_registers *regs = &self->registers;
    bool is_dark = regs->all_off || slot < regs->raster.shown_slots.first ||
                   slot > regs->raster.shown_slots.last;
    row->shows_ram = !is_dark && !regs->all_on;
    if (!row->shows_ram) {
        memset(row->levels, is_dark ? 0 : model->max_level, sizeof row->levels);
        return;
    }
    read_row(self, row);
    if (regs->inverse) {
        invert_row(model, row);
    }
}

static size_t list_registers(const chip *self, named_value *list)
{
    const chip_registers *regs = &self->registers;
    const raster_registers *raster = &regs->raster;
    enum { COLOUR_ONLY = 5 };
    const named_value values[] = {
        {"remap", raster->remap},
        {"all_off", regs->all_off},
        {"master_current", raster->master_current},
        {"longest_pulse", raster->widths[self->model->max_level]},
        {"row_clocks", timing(self).row_clocks},
        {"precharge", raster->precharge},
        {"second_precharge", raster->second_precharge},
        {"regulator_on", raster->regulator_on},
        {"gpio", regs->gpio},
        {"protected", regs->protects},
        {"dual_com", regs->rows.dual_com},
        {"first_shown_row", raster->shown_slots.first},
        {"last_shown_row", raster->shown_slots.last},
        {"nibble_swap", raster->swaps_nibbles},

        {"contrast_a", raster->contrasts[0]},
        {"contrast_b", raster->contrasts[1]},
        {"contrast_c", raster->contrasts[2]},
        {"colour_swap", raster->swaps_colours},
        {"bytes_per_dot", chip_bytes_per_address(self)},
    };
    size_t count = sizeof values / sizeof values[0] - (self->model->channels > 1 ? 0 : COLOUR_ONLY);
    memcpy(list, values, count * sizeof values[0]);
    return count;
}

const chip_family raster_family = {
    .name = "raster",
    .reset = reset,
    .fill_with_noise = fill_with_noise,
    .clear = clear,
    .write = raster_write,
    .read = raster_read,
    .timing = timing,
    .current = current,
    .response = response,
    .drive_row = drive,
    .read_row = read_row,
    .locate = raster_locate,
    .advance = raster_advance,
    .list_registers = list_registers,
};
