/* The chip's insides, for debuggers. */
#include <math.h>
#include <string.h>

#include "core/ram.h"
#include "core/scan.h"
#include "sim/modules/wiring.h"
#include "sim/panel.h"

_Static_assert((int)OLEDSIM_PAGE_MODE == (int)ADDRESS_PAGE && OLEDSIM_MAX_WIDTH == MAX_COLUMNS &&
                   OLEDSIM_MAX_COMMAND == 1 + MAX_ARGUMENTS,
               "the public header must mirror core");

static void copy_registers(const chip_registers *set, oledsim_state *state)
{
    *state = (oledsim_state){
        .addressing = (oledsim_addressing)set->addressing,
        .column = set->column,
        .page = set->page,
        .first_column = set->columns.first,
        .last_column = set->columns.last,
        .first_page = set->pages.first,
        .last_page = set->pages.last,
        .display_on = set->display_on,
        .dim = set->dim,
        .inverse = set->inverse,
        .all_on = set->all_on,
        .segment_remap = set->segment_remap,
        .com_remap = set->rows.com_remap,
        .zoom = set->rows.zoom,
        .locked = set->locked,
        .contrast = set->contrast,
        .multiplex = set->rows.multiplex,
        .offset = set->rows.offset,
        .start_line = set->rows.start_line,
        .com_layout = set->rows.com_layout,
        .clock = set->clock,
        .phases = set->phases,
        .vcomh = set->vcomh,
        .fade = set->fade,
        .scrolling = set->scrolling,
        .scroll_columns = set->scroll.columns_per_step,
        .scroll_rows = set->scroll.rows_per_step,
        .scroll_frames = set->scroll.frames_per_step,
        .scroll_first_page = set->scroll.pages.first,
        .scroll_last_page = set->scroll.pages.last,
        .scroll_position = set->rows.scroll_position,
        .fixed_rows = set->rows.fixed_rows,
        .scrolling_rows = set->rows.scrolling_rows,
        .pump_on = set->pump_enabled,
    };
}

void oledsim_get_state(oledsim *sim, oledsim_state *state)
{
    if (!sim_can_fill(sim, state, sizeof *state)) {
        return;
    }
    sim_catch_up(sim);
    const chip *silicon = &sim->chip;
    const chip_registers *set = &silicon->registers;
    copy_registers(set, state);
    memcpy(state->ram, silicon->ram, sizeof state->ram);
    memcpy(state->written, silicon->written, sizeof state->written);
    state->columns = silicon->model->columns;
    state->in_reset = silicon->in_reset;

    for (int rail = 0; rail < OLEDSIM_RAIL_COUNT; rail++) {
        state->rail_volts[rail] = sim->power.rails[rail].volts;
    }
    state->panel_volts = chip_panel_volts(silicon);
    state->iref_ua = estimate_iref_ua(sim);
    state->vcomh_ratio = chip_model_vcomh(silicon->model, set->vcomh);

    double period = scan_frame_period(silicon);
    state->fosc_hz = scan_fosc_hz(silicon);
    state->frame_hz = (double)OLEDSIM_S / period;
    state->frame_period = llround(period);
    state->row_period = llround(period / set->rows.multiplex);
    state->frames = silicon->scan.frames;
    bool driving = scan_drives_outputs(silicon, sim->now);
    state->scan_slot = driving ? silicon->scan.slot : -1;
    state->scan_y = driving ? sim->glass.y_of_com[mapping_com(&set->rows, silicon->scan.slot)] : -1;
}

bool oledsim_locate(oledsim *sim, int x, int y, oledsim_location *location)
{
    if (!sim_can_fill(sim, location, sizeof *location) || !wiring_has_dot(&sim->module, x, y)) {
        return false;
    }
    sim_catch_up(sim);
    const row_mapping *rows = &sim->chip.registers.rows;
    int slots[OLEDSIM_MAX_HEIGHT];
    wiring_slots(&sim->module, rows, slots);
    int ram_row = slots[y] >= 0 ? mapping_ram_row(rows, slots[y]) : -1;
    int seg = wiring_seg(&sim->module, x);
    *location = (oledsim_location){.seg = seg,
                                   .com = oledsim_module_com(&sim->module, y),
                                   .column = chip_remap_column(&sim->chip, seg),
                                   .page = ram_row >= 0 ? ram_row / 8 : -1,
                                   .bit = ram_row >= 0 ? ram_row % 8 : -1};
    return true;
}

bool oledsim_fr(oledsim *sim, oledsim_time time, oledsim_time *next_change)
{
    oledsim_time next = OLEDSIM_NEVER;
    bool high = false;
    if (sim != NULL) {
        oledsim_advance(sim, time);
        sim_catch_up(sim);
        high = scan_fr(&sim->chip, &next);
    }
    if (next_change != NULL) {
        *next_change = next;
    }
    return high;
}
