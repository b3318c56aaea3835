#include "core/drive.h"

enum { FADE_STEPS = 16 }; /* a guess: the manuals give only the length of a step */

/* A slot picks a line, moved by the offset and perhaps mirrored. The layout then says which pin
 * that line is (SSD1306 manual, tables 10-1 to 10-3). */
int mapping_com(const row_mapping *rows, int slot)
{
    int line = slot - rows->offset;
    if (rows->com_remap) {
        line = (rows->mirrors_all_coms ? rows->coms : rows->multiplex) - 1 - line;
    }
    line = (line + 2 * rows->coms) % rows->coms;
    int pin = rows->com_layout & COM_ALTERNATIVE ? line / 2 + rows->coms / 2 * (line % 2) : line;
    return rows->com_layout & COM_SWAPPED ? mapping_twin_com(rows, pin) : pin;
}

/* Guess: the start line rotates only the scroll area, whether or not a scroll runs. */
int mapping_ram_row(const row_mapping *rows, int slot)
{
    int row = rows->zoom ? slot / 2 : slot;
    int within = row - rows->fixed_rows;
    if (within >= 0 && within < rows->scrolling_rows) {
        row = rows->fixed_rows +
              (within + rows->start_line + rows->scroll_position) % rows->scrolling_rows;
    }
    return row % rows->coms;
}

void drive_row(const chip *self, int slot, driven_row *row)
{
    row->com = mapping_com(&self->registers.rows, slot);
    row->ram_row = mapping_ram_row(&self->registers.rows, slot);
    row->current = drive_current(self);
    row->has_banks = false;
    self->model->family->drive_row(self, slot, row);
}

/* Guess: a phase of 0, which the manuals call invalid, lasts one clock. */
int drive_lead_clocks(const chip_model *model, uint8_t phases)
{
    int low = phases & 0x0F;
    int high = phases >> 4;
    low = model->raster.doubles_phase_1 ? 2 * low + 1 : low;
    return (low > 0 ? low : 1) + (high > 0 ? high : 1);
}

double drive_contrast_gain(const chip_model *model, int contrast)
{
    int steps = contrast + model->contrast_offset;
    return (double)(steps > model->contrast_floor ? steps : model->contrast_floor) /
           model->contrast_divisor;
}

double drive_fade_level(const chip_registers *regs)
{
    uint64_t steps = regs->frames_fading / (8U * ((regs->fade & 0x0FU) + 1));
    int level = FADE_STEPS;
    if ((regs->fade & FADE_MODE) == FADE_OUT) {
        level = steps < FADE_STEPS ? FADE_STEPS - (int)steps : 0;
    } else if ((regs->fade & FADE_MODE) == FADE_BLINK) {
        level = FADE_STEPS - (int)(steps % (2 * FADE_STEPS));
    }
    return (double)(level < 0 ? -level : level) / FADE_STEPS;
}

double drive_internal_iref_ua(const chip_registers *regs)
{
    if (!(regs->iref & IREF_INTERNAL)) {
        return 0;
    }
    return regs->iref & IREF_HIGH ? 30 : 19;
}

double chip_model_vcomh(const chip_model *model, uint8_t code)
{
    for (int i = 1; i < MAX_VCOMH_LEVELS && model->vcomh[i].ratio > 0; i++) {
        const vcomh_level *low = &model->vcomh[i - 1];
        const vcomh_level *high = &model->vcomh[i];
        if (code <= high->code) {
            return low->ratio +
                   (high->ratio - low->ratio) * (code - low->code) / (high->code - low->code);
        }
    }
    return model->vcomh_above;
}
