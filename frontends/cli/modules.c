/* `modules`: the list of modules, or all that is known of one. */
#include <string.h>

#include "base/text.h"
#include "cli/commands.h"
#include "image/frames.h"
#include "report/contents.h"

typedef struct {
    char text[32];
} bus_list;

static bus_list buses_of(const oledsim_module *module)
{
    bus_list list = {""};
    for (unsigned bus = 0; bus < OLEDSIM_BUS_COUNT; bus++) {
        size_t length = strlen(list.text);
        if (module->buses >> bus & 1) {
            snprintf(list.text + length, sizeof list.text - length, "%s%s", length > 0 ? " " : "",
                     oledsim_bus_name((oledsim_bus)bus));
        }
    }
    return list;
}

static void print_summary(void *context, const char *id)
{
    loaded_module *loaded = context;
    failure error;
    if (!module_load(loaded, id, &error)) {
        failure_print(&error, stderr);
        return;
    }
    const oledsim_module *module = &loaded->module;
    printf("%-20s  %-7s  %3dx%-3d  %-23s  ", id, oledsim_chip_name(module->chip), module->width,
           module->height, buses_of(module).text);
    text_print(stdout, module->description);
    putchar('\n');
}

static void list_modules(loaded_module *scratch)
{
    printf("%-20s  %-7s  %-7s  %-23s  %s\n", "Id", "Chip", "Dots", "Buses", "Description");
    module_each_id(print_summary, scratch);
    printf("\nThe default is %s. A chip's name alone picks its usual module, and --module also\n"
           "takes the path of a module file. `oledsim modules ID` shows one in full.\n",
           oledsim_module_find(NULL)->id);
}

static void print_wiring(const oledsim_module *module)
{
    bool scans_columns = module_chip(module).scans_columns;
    int length = scans_columns ? module->height : module->width;
    int lines = scans_columns ? module->width : module->height;
    printf("%-11s SEG%d to SEG%d, from the %s\n", scans_columns ? "Rows" : "Columns",
           module->first_seg, module->first_seg + (length - 1) * module->seg_step,
           scans_columns ? "top" : "left");
    printf("%-11s ", scans_columns ? "Columns" : "Rows");
    for (int line = 0; line < lines; line++) {
        if (line < 4 || line >= lines - 2) {
            printf("COM%d, ", oledsim_module_com(module, line));
        } else if (line == 4) {
            fputs("..., ", stdout);
        }
    }
    printf("from the %s; multiplex ratio %d\n", scans_columns ? "left" : "top",
           module->typical.multiplex);
}

static void print_optics(const oledsim_module *module)
{
    printf("Glass       %.4g x %.4g mm; pitch %.4g x %.4g mm; dot %.3g x %.3g mm\n",
           module->panel_width, module->panel_height, module->pitch_x, module->pitch_y,
           module->dot_width, module->dot_height);
    printf("Colour      %sCIE 1931 %.2f, %.2f",
           module_channels(module) > 1 ? "red, green and blue; the SA pins light " : "",
           module->colour.x, module->colour.y);
    if (module->band_rows > 0) {
        printf("; the top %d rows %.2f, %.2f, above an unlit strip of %d", module->band_rows,
               module->band_colour.x, module->band_colour.y, module->gap_rows);
    }
    fputs("\nBrightness  ", stdout);
    if (module->typical.pump_cd_m2 > 0) {
        printf("%.0f cd/m2 on the pump, ", module->typical.pump_cd_m2);
    }
    printf("%.0f cd/m2 on VCC, at contrast %02Xh\n", module->typical.external_cd_m2,
           (unsigned)module->typical.contrast);
    if (module->optics_from[0] != '\0') {
        printf("            (optics and currents are borrowed from %s unless stated)\n",
               module->optics_from);
    }
}

static void print_supplies(const oledsim_module *module)
{
    static const char *const names[OLEDSIM_RAIL_COUNT] = {"VDD", "VBAT", "VCC"};
    const double milliamps[OLEDSIM_RAIL_COUNT] = {module->typical.idd_ma, module->typical.ibat_ma,
                                                  module->typical.icc_ma};
    for (int rail = 0; rail < OLEDSIM_RAIL_COUNT; rail++) {
        const oledsim_volt_range *range = &module->rails[rail];
        if (range->max <= 0) {
            continue;
        }
        printf("%-11s %g to %g V, absolute maximum %g V", names[rail], range->min, range->max,
               range->absolute_max);
        if (milliamps[rail] > 0) {
            printf("; %.3g mA with all dots on", milliamps[rail]);
        }
        puts(rail == OLEDSIM_RAIL_VCC && module->vcc_on_board ? "; made on the board" : "");
    }
}

static void print_limits(const oledsim_module *module, oledsim_bus bus, oledsim_limits whose)
{
    oledsim_limit rows[OLEDSIM_MAX_LIMITS];
    size_t count = oledsim_module_limits(module, bus, whose, rows);
    if (count > 0) {
        printf("\nAC limits on %s%s\n", oledsim_bus_name(bus),
               whose == OLEDSIM_LIMITS_CHIP ? ", from the chip's manual" : "");
    }
    for (const oledsim_limit *row = rows; row < rows + count; row++) {
        const char *meaning = oledsim_symbol_meaning(bus, row->symbol);
        printf("  %-8s %14s  %s\n", row->symbol, report_format_limit(row).text,
               meaning != NULL ? meaning : "");
    }
}

static void describe(const loaded_module *loaded, oledsim_limits whose)
{
    const oledsim_module *module = &loaded->module;
    fputs("Module      ", stdout);
    text_print(stdout, module->id);
    fputs(module->description[0] != '\0' ? ": " : "", stdout);
    text_print(stdout, module->description);
    printf("\nChip        %s, with %d columns of RAM\n", oledsim_chip_name(module->chip),
           oledsim_chip_columns(module->chip));
    printf("Dots        %d x %d\nBuses       %s\n", module->width, module->height,
           buses_of(module).text);
    if (loaded->rotation != 0) {
        printf("Mounted     turned clockwise by %d degrees\n", loaded->rotation);
    }
    print_wiring(module);
    print_optics(module);
    print_supplies(module);
    for (unsigned bus = 0; bus < OLEDSIM_BUS_COUNT; bus++) {
        if (module->buses >> bus & 1) {
            print_limits(module, (oledsim_bus)bus, whose);
        }
    }
}

int command_modules(const request *asked, failure *error)
{
    loaded_module loaded;
    if (asked->operand_count == 0) {
        list_modules(&loaded);
    } else if (module_load(&loaded, asked->operands[0], error)) {
        describe(&loaded, asked->options.panels[0].input.config.limits);
    } else {
        return EXIT_TROUBLE;
    }
    return EXIT_PASSED;
}
