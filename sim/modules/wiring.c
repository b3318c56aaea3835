#include "sim/modules/wiring.h"

#include <stdlib.h>
#include <string.h>

#include "core/decoder.h"
#include "core/drive.h"
#include "core/scan.h"

/* A colour's CIE x above this is red, and any other is taken for blue. */
#define REDDEST_BLUE 0.4

int wiring_line_count(const oledsim_module *module)
{
    return wiring_model(module)->scans_columns ? module->width : module->height;
}

int wiring_line_length(const oledsim_module *module)
{
    return wiring_model(module)->scans_columns ? module->height : module->width;
}

wiring_dot wiring_dot_at(const oledsim_module *module, int x, int y)
{
    return wiring_model(module)->scans_columns ? (wiring_dot){x, y} : (wiring_dot){y, x};
}

span wiring_segs(const oledsim_module *module)
{
    int count = wiring_line_length(module) * abs(module->seg_step);
    int lowest = module->seg_step > 0 ? module->first_seg : module->first_seg - count + 1;
    return (span){lowest, lowest + count - 1};
}

span wiring_columns(const oledsim_module *module, const chip *silicon)
{
    if (silicon->model->scans_columns) {
        return (span){0, module->width - 1};
    }
    span segs = wiring_segs(module);
    int one = silicon->model->family->locate(silicon, segs.first, 0).column;
    int other = silicon->model->family->locate(silicon, segs.last, 0).column;
    return one < other ? (span){one, other} : (span){other, one};
}

int wiring_channel(const oledsim_module *module, int pin)
{
    return module->colour.x > REDDEST_BLUE ? pin : wiring_model(module)->channels - 1 - pin;
}

int oledsim_module_com(const oledsim_module *module, int y)
{
    if (module == NULL || y < 0) {
        return -1;
    }
    const chip_model *model = wiring_model(module);
    if (y >= (model != NULL ? model->coms : OLEDSIM_MAX_HEIGHT)) {
        return -1;
    }
    return (y % 2 == 0 ? module->even_com : module->odd_com) + y / 2 * module->com_step;
}

/* Guess, from the modules that are sold: glass that needs only the lower half of the COM pins is
 * bonded to the upper half too. */
bool wiring_is_dual_com(const oledsim_module *module)
{
    const chip_model *model = wiring_model(module);
    bool is_dual = model->has_dual_com;
    for (int line = 0; is_dual && line < wiring_line_count(module); line++) {
        is_dual = oledsim_module_com(module, line) < model->coms / 2;
    }
    return is_dual;
}

void wiring_lines(const oledsim_module *module, int line_of_com[MAX_COMS])
{
    memset(line_of_com, -1, MAX_COMS * sizeof line_of_com[0]);
    int other_end = wiring_is_dual_com(module) ? wiring_model(module)->coms / 2 : 0;
    for (int line = 0; line < wiring_line_count(module); line++) {
        int com = oledsim_module_com(module, line);
        line_of_com[com] = line;
        line_of_com[com + other_end] = line;
    }
}

static int find_slots(const int *line_of_com, int lines, const row_mapping *rows, int *slots)
{
    memset(slots, -1, (size_t)lines * sizeof *slots);
    int dark = lines;
    for (int slot = 0; slot < rows->multiplex; slot++) {
        int com = mapping_com(rows, slot);
        const int coms[] = {com, rows->dual_com ? mapping_twin_com(rows, com) : com};
        for (int i = 0; i < 2; i++) {
            int line = line_of_com[coms[i]];
            if (line >= 0 && slots[line] < 0) {
                slots[line] = slot;
                dark--;
            }
        }
    }
    return dark;
}

int wiring_slots(const oledsim_module *module, const row_mapping *rows, int slots[MAX_COMS])
{
    int line_of_com[MAX_COMS];
    wiring_lines(module, line_of_com);
    return find_slots(line_of_com, wiring_line_count(module), rows, slots);
}

static row_mapping all_coms(const chip_model *model, uint8_t com_layout)
{
    return (row_mapping){.coms = model->coms,
                         .mirrors_all_coms = model->mirrors_all_coms,
                         .multiplex = model->coms,
                         .com_layout = com_layout,
                         .scrolling_rows = model->coms};
}

bool wiring_suits_layout(const oledsim_module *module, uint8_t com_layout)
{
    int slots[MAX_COMS];
    row_mapping rows = all_coms(wiring_model(module), com_layout);
    wiring_slots(module, &rows, slots);
    for (int line = 1; line < wiring_line_count(module); line++) {
        int step = abs(slots[line] - slots[line - 1]);
        if (step != 1 && step != rows.coms - 1) {
            return false;
        }
    }
    return true;
}

static bool is_upright(const int *line_of_com, int lines, const row_mapping *rows)
{
    int slots[MAX_COMS];
    bool upright = find_slots(line_of_com, lines, rows, slots) == 0;
    for (int line = 1; upright && line < lines; line++) {
        upright = slots[line] == slots[line - 1] + 1;
    }
    return upright;
}

/* Tries the settings in the order in which drivers favour them. */
row_mapping wiring_upright(const oledsim_module *module)
{
    static const uint8_t layouts[] = {COM_ALTERNATIVE, 0, COM_ALTERNATIVE | COM_SWAPPED,
                                      COM_SWAPPED};
    const chip_model *model = wiring_model(module);
    int lines = wiring_line_count(module);
    int line_of_com[MAX_COMS];
    wiring_lines(module, line_of_com);
    row_mapping rows = all_coms(model, 0);
    rows.multiplex = module->typical.multiplex > lines ? module->typical.multiplex : lines;
    rows.dual_com = wiring_is_dual_com(module);
    for (rows.offset = 0; rows.offset < model->coms; rows.offset++) {
        for (size_t i = 0; i < 2 * sizeof layouts; i++) {
            rows.com_layout = (layouts[i / 2] & model->com_layouts) | COM_LAYOUT_FIXED;
            rows.com_remap = i % 2 == 0;
            if (is_upright(line_of_com, lines, &rows)) {
                return rows;
            }
        }
    }
    return all_coms(model, (COM_ALTERNATIVE & model->com_layouts) | COM_LAYOUT_FIXED);
}

/* A grey or colour chip shows little without the contrasts, format and locks of a set-up. */
static void set_up_raster(const oledsim_module *module, chip *silicon)
{
    const chip_model *model = silicon->model;
    for (size_t i = 0; i < model->setup_length; i++) {
        if (chip_wants_data_argument(silicon)) {
            chip_write_data(silicon, model->setup[i]);
        } else {
            chip_command(silicon, model->setup[i]);
        }
    }
    silicon->remark_count = 0;

    /* The leftmost dot, and red, come first in the bytes. */
    chip_registers *regs = &silicon->registers;
    regs->segment_remap = module->seg_step < 0;
    regs->raster.swaps_nibbles = model->dots_per_column > 2 || !regs->segment_remap;
    regs->raster.swaps_colours = wiring_channel(module, 0) == 0;
    regs->columns = wiring_columns(module, silicon);
    regs->column = regs->columns.first;
    regs->pages.last = module->height - 1;
    regs->access = RAM_WRITING;
}

void wiring_initialise(const oledsim_module *module, bool use_pump, chip *silicon)
{
    chip_registers *regs = &silicon->registers;
    if (silicon->model->rows_per_page == 1) {
        set_up_raster(module, silicon);
    } else {
        regs->segment_remap = module->seg_step < 0;
        /* Drivers that set each page by hand work in horizontal mode too. */
        regs->addressing = silicon->model->has_addressing_modes ? ADDRESS_HORIZONTAL : ADDRESS_PAGE;
        regs->contrast = (uint8_t)module->typical.contrast;
        regs->pump_enabled = use_pump;
    }
    regs->rows = wiring_upright(module);
    silicon->model->family->clear(silicon);
    if (silicon->supplies.vdd) {
        regs->display_on = true;
        scan_start(silicon);
        silicon->scan.outputs_from = silicon->now;
    }
}
