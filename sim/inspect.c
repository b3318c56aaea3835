/* The chip's insides, for debuggers. */
#include <math.h>
#include <string.h>

#include "core/ram.h"
#include "core/scan.h"
#include "sim/modules/wiring.h"
#include "sim/panel.h"

typedef struct {
    const char *name;
    double value;
} named_value;

enum { MAX_REGISTERS = 64 };

static size_t read_registers(const oledsim *sim, named_value list[MAX_REGISTERS])
{
    const chip *silicon = &sim->chip;
    const chip_registers *set = &silicon->registers;
    double period = scan_frame_period(silicon);
    bool driving = scan_drives_outputs(silicon, sim->now);
    const named_value values[] = {
        {"addressing", set->addressing},
        {"column", set->column},
        {"page", set->page},
        {"first_column", set->columns.first},
        {"last_column", set->columns.last},
        {"first_page", set->pages.first},
        {"last_page", set->pages.last},
        {"display_on", set->display_on},
        {"dim", set->dim},
        {"inverse", set->inverse},
        {"all_on", set->all_on},
        {"segment_remap", set->segment_remap},
        {"com_remap", set->rows.com_remap},
        {"zoom", set->rows.zoom},
        {"locked", set->locked},
        {"contrast", set->contrast},
        {"multiplex", set->rows.multiplex},
        {"offset", set->rows.offset},
        {"start_line", set->rows.start_line},
        {"com_layout", set->rows.com_layout},
        {"clock", set->clock},
        {"phases", set->phases},
        {"vcomh", set->vcomh},
        {"fade", set->fade},
        {"scrolling", set->scrolling},
        {"scroll_columns", set->scroll.columns_per_step},
        {"scroll_rows", set->scroll.rows_per_step},
        {"scroll_frames", set->scroll.frames_per_step},
        {"scroll_first_page", set->scroll.pages.first},
        {"scroll_last_page", set->scroll.pages.last},
        {"scroll_position", set->rows.scroll_position},
        {"fixed_rows", set->rows.fixed_rows},
        {"scrolling_rows", set->rows.scrolling_rows},
        {"pump_on", set->pump_enabled},
        {"columns", silicon->model->columns},
        {"in_reset", silicon->in_reset},
        {"vdd_volts", sim->power.rails[OLEDSIM_RAIL_VDD].volts},
        {"vbat_volts", sim->power.rails[OLEDSIM_RAIL_VBAT].volts},
        {"vcc_volts", sim->power.rails[OLEDSIM_RAIL_VCC].volts},
        {"panel_volts", chip_panel_volts(silicon)},
        {"iref_ua", estimate_iref_ua(sim)},
        {"vcomh_ratio", chip_model_vcomh(silicon->model, set->vcomh)},
        {"fosc_hz", scan_fosc_hz(silicon)},
        {"frame_hz", (double)OLEDSIM_S / period},
        {"frame_period", round(period)},
        {"row_period", round(period / set->rows.multiplex)},
        {"frames", (double)silicon->scan.frames},
        {"scan_slot", driving ? silicon->scan.slot : -1},
        {"scan_y", driving ? sim->glass.y_of_com[mapping_com(&set->rows, silicon->scan.slot)] : -1},
    };
    memcpy(list, values, sizeof values);
    return sizeof values / sizeof values[0];
}

double oledsim_register(oledsim *sim, const char *name, double otherwise)
{
    if (sim == NULL || name == NULL) {
        return otherwise;
    }
    sim_catch_up(sim);
    named_value list[MAX_REGISTERS];
    size_t count = read_registers(sim, list);
    for (size_t i = 0; i < count; i++) {
        if (strcmp(list[i].name, name) == 0) {
            return list[i].value;
        }
    }
    return otherwise;
}

const char *oledsim_register_name(const oledsim *sim, size_t index)
{
    named_value list[MAX_REGISTERS];
    return sim != NULL && index < read_registers(sim, list) ? list[index].name : NULL;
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

bool oledsim_locate_in_ram(oledsim *sim, int x, int y, int *ram_x, int *ram_y)
{
    oledsim_location place;
    if (!oledsim_locate(sim, x, y, &place) || place.page < 0 || ram_x == NULL || ram_y == NULL) {
        return false;
    }
    *ram_x = place.column;
    *ram_y = place.page * 8 + place.bit;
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
