/* The chip's insides, for debuggers. */
#include <math.h>
#include <string.h>

#include "core/drive.h"
#include "core/scan.h"
#include "sim/estimates.h"
#include "sim/modules/wiring.h"
#include "sim/panel.h"

_Static_assert((int)OLEDSIM_PAGE_MODE == (int)ADDRESS_PAGE, "the public header must mirror core");

enum { MAX_REGISTERS = 64 + MAX_FAMILY_REGISTERS };

static size_t read_registers(const oledsim *sim, named_value list[MAX_REGISTERS])
{
    const chip *silicon = &sim->chip;
    const chip_registers *regs = &silicon->registers;
    double period = scan_frame_period(silicon);
    bool driving = scan_drives_outputs(silicon, sim->now);
    const named_value values[] = {
        {"addressing", regs->addressing},
        {"column", regs->column},
        {"page", regs->page},
        {"first_column", regs->columns.first},
        {"last_column", regs->columns.last},
        {"first_page", regs->pages.first},
        {"last_page", regs->pages.last},
        {"display_on", regs->display_on},
        {"dim", regs->dim},
        {"inverse", regs->inverse},
        {"all_on", regs->all_on},
        {"segment_remap", regs->segment_remap},
        {"com_remap", regs->rows.com_remap},
        {"locked", regs->locked},
        {"contrast", regs->contrast},
        {"multiplex", regs->rows.multiplex},
        {"offset", regs->rows.offset},
        {"start_line", regs->rows.start_line},
        {"com_layout", regs->rows.com_layout},
        {"clock", regs->clock},
        {"phases", regs->phases},
        {"vcomh", regs->vcomh},
        {"scrolling", regs->scrolling},
        {"scroll_columns", regs->scroll.columns_per_step},
        {"scroll_rows", regs->scroll.rows_per_step},
        {"scroll_frames", regs->scroll.frames_per_step},
        {"scroll_first_page", regs->scroll.pages.first},
        {"scroll_last_page", regs->scroll.pages.last},
        {"scroll_position", regs->rows.scroll_position},
        {"columns", silicon->model->columns},
        {"in_reset", silicon->in_reset},
        {"vdd_volts", sim->power.rails[OLEDSIM_RAIL_VDD].volts},
        {"vbat_volts", sim->power.rails[OLEDSIM_RAIL_VBAT].volts},
        {"vcc_volts", sim->power.rails[OLEDSIM_RAIL_VCC].volts},
        {"panel_volts", chip_panel_volts(silicon)},
        {"iref_ua", estimate_iref_ua(sim)},
        {"vcomh_ratio", chip_model_vcomh(silicon->model, regs->vcomh)},
        {"fosc_hz", scan_fosc_hz(silicon)},
        {"frame_hz", (double)OLEDSIM_S / period},
        {"frame_period", round(period)},
        {"row_period", round(period / regs->rows.multiplex)},
        {"frames", (double)silicon->scan.frames},
        {"scan_slot", driving ? silicon->scan.slot : -1},
        {"scan_y",
         driving ? sim->glass.line_of_com[mapping_com(&regs->rows, silicon->scan.slot)] : -1},
    };
    memcpy(list, values, sizeof values);
    size_t count = sizeof values / sizeof values[0];
    return count + silicon->model->family->list_registers(silicon, list + count);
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
    const chip *silicon = &sim->chip;
    const row_mapping *rows = &silicon->registers.rows;
    wiring_dot dot = wiring_dot_at(&sim->module, x, y);
    int slots[MAX_COMS];
    wiring_slots(&sim->module, rows, slots);
    bool is_scanned = slots[dot.line] >= 0;
    int seg = wiring_seg(&sim->module, dot.place);
    int ram_row = is_scanned ? mapping_ram_row(rows, slots[dot.line]) : 0;
    ram_address address = silicon->model->family->locate(silicon, seg, ram_row);
    if (!is_scanned && silicon->model->scans_columns) {
        address.column = -1;
    } else if (!is_scanned) {
        address.page = -1;
        address.bit = -1;
    }
    *location = (oledsim_location){.seg = seg,
                                   .com = oledsim_module_com(&sim->module, dot.line),
                                   .column = address.column,
                                   .page = address.page,
                                   .bit = address.bit};
    return true;
}

bool oledsim_locate_in_ram(oledsim *sim, int x, int y, int *ram_x, int *ram_y)
{
    oledsim_location at;
    if (!oledsim_locate(sim, x, y, &at) || at.page < 0 || at.column < 0 || ram_x == NULL ||
        ram_y == NULL) {
        return false;
    }
    ram_position position =
        ram_position_of(sim->chip.model, (ram_address){at.column, at.page, at.bit});
    *ram_x = position.x;
    *ram_y = position.y;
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
