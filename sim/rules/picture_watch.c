#include "sim/rules/picture_watch.h"

#include <stdlib.h>
#include <string.h>

#include "core/scan.h"
#include "sim/modules/wiring.h"
#include "sim/panel.h"

/* Greyscale drivers change the ratio every frame; a layout is judged once it has stood this long.
 */
#define LAYOUT_PATIENCE (50 * OLEDSIM_MS)
enum { GREYSCALE_CHANGES = 8 };

void picture_watch_init(oledsim *sim)
{
    sim->picture.layout_changed = sim->now;
}

void picture_watch_command(oledsim *sim, const chip_registers *before)
{
    const command_entry *command = sim->chip.command;
    sim->picture.was_drawn_by_command |= command != NULL && command->op == OP_DRAW;
    const row_mapping *old = &before->rows;
    const row_mapping *rows = &sim->chip.registers.rows;
    if (old->multiplex != rows->multiplex || old->com_layout != rows->com_layout ||
        old->dual_com != rows->dual_com) {
        sim->picture.layout_changed = sim->now;
        sim->picture.layout_judged = false;
        sim->picture.live_layout_changes += before->display_on;
    }
}

/* These chips set the layout with other commands than the 1-bit ones of 64 rows. */
static void judge_large_layout(oledsim *sim, const row_mapping *upright, int dark_lines,
                               bool is_wrong_layout)
{
    const row_mapping *rows = &sim->chip.registers.rows;
    oledsim_time since = sim->picture.layout_changed;
    if (is_wrong_layout) {
        sim_raise_at(sim, since, OLEDSIM_CAUSE_COM_SPLIT,
                     (upright->com_layout & COM_ALTERNATIVE) != 0, 0, 0);
    } else if (dark_lines > 0) {
        sim_raise_at(sim, since, OLEDSIM_CAUSE_LINES_DARK, dark_lines, upright->multiplex,
                     upright->offset);
    } else if (rows->multiplex > upright->multiplex && !sim->chip.model->scans_columns) {
        /* Working drivers do scan all 128 columns on narrow glass, which only makes it dimmer. */
        sim_raise_at(sim, since, OLEDSIM_CAUSE_MULTIPLEX, rows->multiplex, 0, rows->offset);
    }
    if (rows->dual_com != upright->dual_com) {
        sim_raise_at(sim, since, OLEDSIM_CAUSE_DUAL_COM, upright->dual_com, 0, 0);
    }
}

static void judge_layout(oledsim *sim)
{
    const oledsim_module *module = &sim->module;
    const row_mapping *rows = &sim->chip.registers.rows;
    oledsim_time since = sim->picture.layout_changed;
    sim->picture.layout_judged = true;

    int slots[MAX_COMS];
    int dark_rows = wiring_slots(module, rows, slots);
    row_mapping upright = wiring_upright(module);
    bool scrambled = !wiring_suits_layout(module, rows->com_layout);
    bool is_wrong_layout = rows->com_layout != upright.com_layout && (scrambled || dark_rows > 0);
    if (sim->chip.model->rows_per_page == 1 || sim->chip.model->scans_columns) {
        judge_large_layout(sim, &upright, dark_rows, is_wrong_layout);
    } else if (is_wrong_layout) {
        sim_raise_at(sim, since, OLEDSIM_CAUSE_COM_LAYOUT, rows->multiplex, rows->com_layout,
                     upright.com_layout);
    } else if (dark_rows > 0 || rows->multiplex > upright.multiplex) {
        sim_raise_at(sim, since, OLEDSIM_CAUSE_MULTIPLEX, rows->multiplex, dark_rows, rows->offset);
    }
}

void picture_watch_row(oledsim *sim, const driven_row *row)
{
    const chip *silicon = &sim->chip;
    span segs = sim->glass.segs;
    size_t count = (size_t)(segs.last - segs.first) + 1;
    if (!row->shows_ram || memchr(row->written + segs.first, false, count) == NULL) {
        return;
    }
    noise_extent *noise = &sim->picture.noise;
    sim->picture.frame_is_noisy = true;
    if (noise->pages == 0) {
        *noise = (noise_extent){.first = row->time, .columns = {silicon->model->columns, -1}};
    }
    /* Only the ends of each stretch of noise, and of each byte, can widen the extent. */
    for (int seg = segs.first; seg <= segs.last; seg++) {
        bool is_inside = seg > segs.first && seg < segs.last && !row->written[seg - 1] &&
                         !row->written[seg + 1] && (seg % 8 != 0 || !silicon->model->scans_columns);
        if (row->written[seg] || is_inside) {
            continue;
        }
        ram_address at = silicon->model->family->locate(silicon, seg, row->ram_row);
        noise->pages |= 1U << ram_position_of(silicon->model, at).y / 8;
        noise->columns.first = at.column < noise->columns.first ? at.column : noise->columns.first;
        noise->columns.last = at.column > noise->columns.last ? at.column : noise->columns.last;
    }
}

/* A spell of noise is reported once, after its second frame: the first is seldom whole. */
static void judge_noise(oledsim *sim, bool spell_goes_on)
{
    picture_watch *watch = &sim->picture;
    const noise_extent *noise = &watch->noise;
    if (noise->pages != 0 && (spell_goes_on ? watch->noisy_frames == 1 : watch->noisy_frames < 2)) {
        sim_raise_at(sim, noise->first, OLEDSIM_CAUSE_UNWRITTEN_RAM, noise->columns.first,
                     noise->columns.last, noise->pages);
    }
    watch->noisy_frames = spell_goes_on ? watch->noisy_frames + (watch->noisy_frames < 2) : 0;
    watch->noise.pages = spell_goes_on ? noise->pages : 0;
    watch->frame_is_noisy = false;
}

void picture_watch_frame(oledsim *sim, oledsim_time time)
{
    judge_noise(sim, sim->picture.frame_is_noisy);
    if (!sim->picture.layout_judged && scan_drives_outputs(&sim->chip, time) &&
        time - sim->picture.layout_changed >= LAYOUT_PATIENCE) {
        judge_layout(sim);
    }
}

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

void picture_watch_finish(oledsim *sim)
{
    judge_noise(sim, false);
    bool is_greyscale = sim->picture.live_layout_changes >= GREYSCALE_CHANGES;
    if (!sim->picture.layout_judged && !is_greyscale && scan_drives_outputs(&sim->chip, sim->now)) {
        judge_layout(sim);
    }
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
