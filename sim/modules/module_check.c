/* Whether a module that a user has described can be emulated. */
#include <string.h>

#include "oledsim.h"
#include "sim/modules/wiring.h"

static bool is_within(double value, double low, double high)
{
    return value >= low && value <= high;
}

static const char *seg_problem(const oledsim_module *module, const chip_model *model)
{
    /* Two SEGs to a dot is how wide chips drive small glass with more current. */
    int widest_step = model->segs > 2 * MAX_COLUMNS ? 2 : 1;
    bool fits = module->seg_step != 0 && is_within(module->seg_step, -widest_step, widest_step) &&
                is_within(module->first_seg, 0, model->segs - 1) &&
                wiring_segs(module).first >= 0 && wiring_segs(module).last < model->segs;
    if (fits) {
        return NULL;
    }
    return model->scans_columns
               ? "the dot rows must hang on consecutive SEG pins that the chip has"
               : "the dot columns must hang on consecutive SEG pins that the chip has";
}

static const char *com_problem(const oledsim_module *module, const chip_model *model)
{
    bool fits = is_within(module->even_com, 0, model->coms - 1) &&
                is_within(module->odd_com, -1, model->coms) &&
                is_within(module->com_step, -model->coms, model->coms);
    bool taken[MAX_COMS] = {false};
    for (int line = 0; fits && line < wiring_line_count(module); line++) {
        int com = oledsim_module_com(module, line);
        fits = is_within(com, 0, model->coms - 1) && !taken[com];
        taken[fits ? com : 0] = true;
    }
    if (fits) {
        return NULL;
    }
    return model->scans_columns ? "each dot column must hang on its own pin, of the chip's COM pins"
                                : "each dot row must hang on its own pin, of the chip's COM pins";
}

static const char *wiring_problem(const oledsim_module *module)
{
    const chip_model *model = wiring_model(module);
    if (!is_within(wiring_line_length(module), 1, model->segs) ||
        !is_within(wiring_line_count(module), 1, model->coms)) {
        return "the glass must be at least 1 x 1 dots, and no larger than the chip's RAM";
    }
    const char *problem = seg_problem(module, model);
    return problem != NULL ? problem : com_problem(module, model);
}

static bool is_colour(oledsim_colour colour)
{
    return is_within(colour.x, 0, 1) && is_within(colour.y, 0.01, 1 - colour.x);
}

static const char *optics_problem(const oledsim_module *module)
{
    if (!is_within(module->pitch_x, 0.01, 10) ||
        !is_within(module->pitch_y, module->pitch_x / 4, module->pitch_x * 4)) {
        return "the pitch must be 0.01 to 10 mm, and at most four times as long one way as the "
               "other";
    }
    if (!is_within(module->dot_width, 0.001, module->pitch_x) ||
        !is_within(module->dot_height, 0.001, module->pitch_y)) {
        return "a dot must have a size, and be no larger than the pitch";
    }
    if (!is_within(module->panel_width, 0, 1000) || !is_within(module->panel_height, 0, 1000)) {
        return "the panel must measure at most 1000 mm each way";
    }
    if (!is_within(module->band_rows, 0, module->height) || !is_within(module->gap_rows, 0, 16)) {
        return "the colour band must fit on the glass, with a gap of at most 16 rows";
    }
    if (!is_colour(module->colour) || (module->band_rows > 0 && !is_colour(module->band_colour))) {
        return "a colour must be a CIE 1931 point: x and y above 0, with a sum of at most 1";
    }
    return NULL;
}

static const char *supply_problem(const oledsim_module *module)
{
    for (int rail = 0; rail < OLEDSIM_RAIL_COUNT; rail++) {
        const oledsim_volt_range *range = &module->rails[rail];
        if (!is_within(range->min, 0, range->nominal) ||
            !is_within(range->max, range->nominal, range->absolute_max) ||
            !(range->absolute_max <= 100)) {
            return "a rail's minimum, nominal, maximum and absolute maximum must rise in that "
                   "order";
        }
    }
    if (module->rails[OLEDSIM_RAIL_VDD].min < 1 || module->rails[OLEDSIM_RAIL_VCC].nominal < 5 ||
        (wiring_model(module)->has_pump && module->rails[OLEDSIM_RAIL_VBAT].nominal < 2)) {
        return "VDD must be at least 1 V, VCC 5 V and, on a chip with a pump, VBAT 2 V";
    }
    bool figures_fit =
        is_within(module->typical.contrast, 0, 255) &&
        is_within(module->typical.current_contrast, 0, 255) &&
        is_within(module->typical.multiplex, 1, wiring_model(module)->coms) &&
        is_within(module->typical.phases, 0, 255) &&
        is_within(module->typical.pulse_width, 0, 255) &&
        (module->typical.iref_ua == 0 || is_within(module->typical.iref_ua, 0.1, 1000)) &&
        (module->typical.current_volts == 0 || is_within(module->typical.current_volts, 5, 100));
    const double figures[] = {module->typical.pump_cd_m2, module->typical.external_cd_m2,
                              module->typical.idd_ma, module->typical.icc_ma,
                              module->typical.ibat_ma};
    for (size_t i = 0; i < sizeof figures / sizeof figures[0]; i++) {
        figures_fit = figures_fit && is_within(figures[i], 0, 1e6);
    }
    return figures_fit ? NULL
                       : "a typical figure, or the setting that it holds at, is out of range";
}

/* A misspelt row would leave its limit unchecked, with nothing said. */
static const char *limits_problem(const oledsim_module *module)
{
    for (size_t i = 0; module->limits != NULL && i < module->limit_count; i++) {
        const oledsim_limit *row = &module->limits[i];
        if (memchr(row->symbol, '\0', sizeof row->symbol) == NULL ||
            oledsim_symbol_meaning(row->bus, row->symbol) == NULL) {
            return "one of the module's own limits has a symbol that its bus lacks";
        }
    }
    return NULL;
}

const char *oledsim_module_problem(const oledsim_module *module)
{
    if (module == NULL) {
        return "there is no such module";
    }
    if (wiring_model(module) == NULL) {
        return "the chip is unknown";
    }
    if (memchr(module->id, '\0', sizeof module->id) == NULL ||
        memchr(module->description, '\0', sizeof module->description) == NULL ||
        memchr(module->optics_from, '\0', sizeof module->optics_from) == NULL) {
        return "the id or the description is too long";
    }
    if (module->buses == 0 || module->buses >> OLEDSIM_BUS_COUNT != 0) {
        return "the module needs at least one of the five buses";
    }
    oledsim_limit rows[OLEDSIM_MAX_LIMITS];
    for (oledsim_bus bus = 0; bus < OLEDSIM_BUS_COUNT; bus++) {
        if ((module->buses >> bus & 1) &&
            oledsim_module_limits(module, bus, OLEDSIM_LIMITS_CHIP, rows) == 0) {
            return "the module lists a bus that its chip does not have";
        }
    }
    const char *problem = wiring_problem(module);
    problem = problem != NULL ? problem : limits_problem(module);
    problem = problem != NULL ? problem : optics_problem(module);
    return problem != NULL ? problem : supply_problem(module);
}
