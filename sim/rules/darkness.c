#include "sim/rules/darkness.h"

#include <stdlib.h>

#include "core/drive.h"
#include "core/scan.h"
#include "sim/modules/wiring.h"
#include "sim/panel.h"
#include "sim/rules/findings.h"

static bool ram_has_lit_dots(const chip *silicon)
{
    const chip_model *model = silicon->model;
    int blank = silicon->registers.inverse ? model->max_level : 0;
    driven_row row;
    for (row.ram_row = 0; row.ram_row < model->coms; row.ram_row++) {
        model->family->read_row(silicon, &row);
        for (int i = 0; i < model->segs * model->channels; i++) {
            /* A 5-bit field cannot reach the highest level of six bits. */
            int distance = abs(row.levels[i] - blank);
            if (row.written[i / model->channels] && distance > (blank > 15 ? 1 : 0)) {
                return true;
            }
        }
    }
    return false;
}

/* By RAM as it is, which the scan may not have reached yet. */
static bool would_light_a_dot(const oledsim *sim)
{
    const glass *screen = &sim->glass;
    int slots[MAX_COMS];
    wiring_slots(&sim->module, &sim->chip.registers.rows, slots);
    for (int line = 0; line < screen->line_count; line++) {
        if (slots[line] < 0) {
            continue;
        }
        driven_row row;
        drive_row(&sim->chip, slots[line], &row);
        for (int i = 0; i < screen->line_samples; i++) {
            if (row.levels[screen->segs.first * screen->channels + i] != 0) {
                return true;
            }
        }
    }
    return false;
}

/* A panel that has lost VDD starts afresh, however long it was on before. */
static bool was_drawn_on_unlit(const oledsim *sim)
{
    const power_watch *power = &sim->power;
    if (sim->picture.was_drawn_by_command && !power->ever_on) {
        return true;
    }
    return !power->on_since_vdd &&
           sim->traffic.data_bytes > (power->ever_on ? power->data_before_vdd : 0);
}

static oledsim_darkness why_off(const oledsim *sim)
{
    if (sim->power.ever_on && !was_drawn_on_unlit(sim)) {
        return sim->power.lost_to_reset ? OLEDSIM_DARK_WAS_RESET : OLEDSIM_DARK_SWITCHED_OFF;
    }
    bool silent = sim->traffic.command_bytes + sim->traffic.data_bytes == 0;
    return silent ? OLEDSIM_DARK_NO_TRAFFIC : OLEDSIM_DARK_NEVER_ON;
}

oledsim_darkness oledsim_why_dark(oledsim *sim)
{
    if (sim == NULL) {
        return OLEDSIM_DARK_NO_VDD;
    }
    sim_catch_up(sim);
    const chip *silicon = &sim->chip;
    if (!chip_is_awake(silicon)) {
        return silicon->supplies.vdd ? OLEDSIM_DARK_IN_RESET : OLEDSIM_DARK_NO_VDD;
    }
    if (!silicon->registers.display_on) {
        return why_off(sim);
    }
    if (chip_panel_volts(silicon) <= 0) {
        return sim->config.vcc == OLEDSIM_VCC_EXTERNAL ? OLEDSIM_DARK_NO_VCC
               : silicon->supplies.vbat                ? OLEDSIM_DARK_PUMP_OFF
                                                       : OLEDSIM_DARK_NO_VBAT;
    }
    if (sim->now < silicon->scan.outputs_from) {
        return OLEDSIM_DARK_STARTING;
    }
    if (drive_fade_level(&silicon->registers) <= 0) {
        return OLEDSIM_DARK_FADED;
    }
    if (silicon->registers.all_off) {
        return OLEDSIM_DARK_ALL_OFF;
    }
    if (would_light_a_dot(sim)) {
        return OLEDSIM_LIT;
    }
    return ram_has_lit_dots(silicon) ? OLEDSIM_DARK_OFF_GLASS : OLEDSIM_DARK_BLANK_RAM;
}

void darkness_finish(oledsim *sim)
{
    if (was_drawn_on_unlit(sim)) {
        sim_raise(sim, OLEDSIM_CAUSE_NEVER_ON, SIM_ABOUT_NOTHING,
                  (int64_t)sim->traffic.command_bytes, 0, 0);
    }
    /* The other kinds of darkness are meant, or have a rule of their own. */
    oledsim_darkness darkness = oledsim_why_dark(sim);
    bool hides_drawing = darkness == OLEDSIM_DARK_OFF_GLASS ||
                         (darkness == OLEDSIM_DARK_ALL_OFF && ram_has_lit_dots(&sim->chip));
    if (darkness == OLEDSIM_DARK_WAS_RESET || hides_drawing) {
        sim_raise(sim, OLEDSIM_CAUSE_DARK, SIM_ABOUT_NOTHING, darkness, 0, 0);
    }
}
