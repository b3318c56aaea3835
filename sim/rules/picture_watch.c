#include "sim/rules/picture_watch.h"

#include <string.h>

#include "core/scan.h"
#include "sim/modules/wiring.h"
#include "sim/panel.h"
#include "sim/rules/findings.h"

/* Greyscale drivers change the ratio every frame; a layout is judged once it has stood this long.
 */
#define LAYOUT_SETTLING_TIME (50 * OLEDSIM_MS)
enum { GREYSCALE_CHANGES = 8 };

void picture_watch_init(oledsim *sim)
{
    sim->picture.layout_changed = sim->now;
    sim->picture.first_offset = sim->chip.registers.rows.offset;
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
    /* An offset that the host chose may be a scroll, but one that reset left is an oversight. */
    bool is_rolled = rows->offset != upright->offset && rows->start_line == 0;
    if (dark_lines == 0 && is_rolled && rows->offset == sim->picture.first_offset &&
        rows->offset != 0) {
        sim_raise_at(sim, since, OLEDSIM_CAUSE_RESET_OFFSET, rows->offset, upright->offset, 0);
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

/* Noise that lasts for several frames is reported once, after the second of them, because the first
 * is seldom scanned whole. */
static void judge_noise(oledsim *sim, bool is_still_noisy)
{
    picture_watch *watch = &sim->picture;
    const noise_extent *noise = &watch->noise;
    bool is_second_frame = is_still_noisy && watch->noisy_frames == 1;
    bool ended_unreported = !is_still_noisy && watch->noisy_frames < 2;
    if (noise->pages != 0 && (is_second_frame || ended_unreported)) {
        sim_raise_at(sim, noise->first, OLEDSIM_CAUSE_UNWRITTEN_RAM, noise->columns.first,
                     noise->columns.last, noise->pages);
    }
    watch->noisy_frames = is_still_noisy ? watch->noisy_frames + (watch->noisy_frames < 2) : 0;
    watch->noise.pages = is_still_noisy ? noise->pages : 0;
    watch->frame_is_noisy = false;
}

void picture_watch_frame(oledsim *sim, oledsim_time time)
{
    judge_noise(sim, sim->picture.frame_is_noisy);
    if (!sim->picture.layout_judged && scan_drives_outputs(&sim->chip, time) &&
        time - sim->picture.layout_changed >= LAYOUT_SETTLING_TIME) {
        judge_layout(sim);
    }
}

void picture_watch_finish(oledsim *sim)
{
    judge_noise(sim, false);
    bool is_greyscale = sim->picture.live_layout_changes >= GREYSCALE_CHANGES;
    if (!sim->picture.layout_judged && !is_greyscale && scan_drives_outputs(&sim->chip, sim->now)) {
        judge_layout(sim);
    }
}
