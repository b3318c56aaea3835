#include "core/chip.h"

#include <string.h>

enum { STATUS_OFF = 0x40, STATUS_BUSY = 0x80 };

static void reset_registers(chip *self)
{
    const chip_model *model = self->model;
    self->registers = (chip_registers){
        .columns = {0, model->columns - 1},
        .pages = {0, model->pages - 1},
        .rows = {.coms = model->coms,
                 .mirrors_all_coms = model->mirrors_all_coms,
                 .multiplex = model->coms,
                 .com_layout = COM_LAYOUT_FIXED,
                 .scrolling_rows = model->coms},
        .contrast = model->reset_contrast,
        .clock = model->reset_clock,
        .phases = model->reset_phases,
        .vcomh = model->reset_vcomh,
        .pump_enabled = model->pump_on_at_reset,
        .pump_level = model->reset_pump_level,
    };
    model->family->reset(self);
    if (model->reset != NULL) {
        model->reset(&self->registers);
    }
    self->command = NULL;
    self->command_length = 0;
    self->arguments_wanted = 0;
    self->scan.running = false;
    self->scan.next_event = INT64_MAX;
}

uint8_t chip_noise(chip *self)
{
    /* Knuth's MMIX generator; only its high bits are good. */
    self->noise = self->noise * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (uint8_t)(self->noise >> 56);
}

void chip_init(chip *self, const chip_model *model, uint32_t fosc_hz, uint32_t seed, int64_t now)
{
    /* RAM is large, and the family fills as much of it as it uses. */
    memset(self, 0, offsetof(chip, ram));
    self->model = model;
    self->fosc_hz = fosc_hz;
    self->noise = seed;
    self->now = now;
    reset_registers(self);
    model->family->fill_with_noise(self);
}

void chip_hold_reset(chip *self, bool held)
{
    self->in_reset = held;
    if (held) {
        reset_registers(self);
    }
}

void chip_set_supplies(chip *self, chip_supplies supplies)
{
    if (self->supplies.vdd && !supplies.vdd) {
        reset_registers(self);
        self->model->family->fill_with_noise(self);
    }
    self->supplies = supplies;
}

bool chip_pump_runs(const chip *self)
{
    return self->registers.display_on && self->registers.pump_enabled && self->supplies.vbat;
}

double chip_panel_volts(const chip *self)
{
    double pump = chip_pump_runs(self) ? self->model->pump_volts[self->registers.pump_level] : 0;
    return pump > self->supplies.vcc_volts ? pump : self->supplies.vcc_volts;
}

uint8_t chip_status(const chip *self)
{
    bool is_busy = self->in_reset && self->model->reports_busy;
    return (uint8_t)(self->model->status_bits | (self->registers.display_on ? 0 : STATUS_OFF) |
                     (is_busy ? STATUS_BUSY : 0));
}

void chip_add_remark(chip *self, remark_kind kind, int detail0, int detail1, int detail2)
{
    if (self->remark_count < MAX_REMARKS) {
        self->remarks[self->remark_count++] = (chip_remark){kind, {detail0, detail1, detail2}};
    }
}
