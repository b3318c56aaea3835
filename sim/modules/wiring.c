#include "sim/modules/wiring.h"

#include <stdlib.h>
#include <string.h>

#include "core/drive.h"
#include "core/scan.h"

int oledsim_module_com(const oledsim_module *module, int y)
{
    if (module == NULL || y < 0 || y >= OLEDSIM_MAX_HEIGHT) {
        return -1;
    }
    return (y % 2 == 0 ? module->even_com : module->odd_com) + y / 2 * module->com_step;
}

int wiring_slots(const oledsim_module *module, const row_mapping *rows,
                 int slots[OLEDSIM_MAX_HEIGHT])
{
    int slot_of_com[ROWS];
    memset(slot_of_com, -1, sizeof slot_of_com);
    for (int slot = 0; slot < rows->multiplex; slot++) {
        slot_of_com[mapping_com(rows, slot)] = slot;
    }
    int dark = 0;
    for (int y = 0; y < module->height; y++) {
        slots[y] = slot_of_com[oledsim_module_com(module, y)];
        dark += slots[y] < 0;
    }
    return dark;
}

bool wiring_suits_layout(const oledsim_module *module, uint8_t com_layout)
{
    int slots[OLEDSIM_MAX_HEIGHT];
    wiring_slots(module, &(row_mapping){.multiplex = ROWS, .com_layout = com_layout}, slots);
    for (int y = 1; y < module->height; y++) {
        int step = abs(slots[y] - slots[y - 1]);
        if (step != 1 && step != ROWS - 1) {
            return false;
        }
    }
    return true;
}

static bool is_upright(const oledsim_module *module, const row_mapping *rows)
{
    int slots[OLEDSIM_MAX_HEIGHT];
    bool upright = wiring_slots(module, rows, slots) == 0;
    for (int y = 1; upright && y < module->height; y++) {
        upright = slots[y] == slots[y - 1] + 1;
    }
    return upright;
}

row_mapping wiring_upright(const oledsim_module *module)
{
    static const uint8_t layouts[] = {0x12, 0x02, 0x32, 0x22};
    int multiplex = module->typical.multiplex;
    row_mapping rows = {.multiplex = multiplex > module->height ? multiplex : module->height,
                        .scrolling_rows = ROWS};
    for (rows.offset = 0; rows.offset < ROWS; rows.offset++) {
        for (size_t i = 0; i < 2 * sizeof layouts; i++) {
            rows.com_layout = layouts[i / 2];
            rows.com_remap = i % 2 == 0;
            if (is_upright(module, &rows)) {
                return rows;
            }
        }
    }
    return (row_mapping){.multiplex = ROWS, .com_layout = layouts[0], .scrolling_rows = ROWS};
}

void wiring_initialise(const oledsim_module *module, bool use_pump, chip *silicon)
{
    chip_registers *set = &silicon->registers;
    set->rows = wiring_upright(module);
    set->segment_remap = module->seg_step < 0;
    /* Drivers that set each page by hand work in this mode too. */
    set->addressing = silicon->model->column_stops ? ADDRESS_PAGE : ADDRESS_HORIZONTAL;
    set->contrast = (uint8_t)module->typical.contrast;
    set->pump_enabled = use_pump;
    memset(silicon->ram, 0, sizeof silicon->ram);
    memset(silicon->written, true, sizeof silicon->written);
    if (silicon->supplies.vdd) {
        set->display_on = true;
        scan_start(silicon);
        silicon->scan.outputs_from = silicon->now;
    }
}
