#include "board/launch/run_setup.h"

#include <string.h>

#define HEADLESS_DURATION (10 * OLEDSIM_S)

static bool fill_panel(panel_setup *setup, const source_options *options, failure *error)
{
    const oledsim_module *module = options->config.module;
    snprintf(setup->name, sizeof setup->name, "%s",
             options->panel_name != NULL ? options->panel_name : "");
    setup->config = options->config;
    setup->module = *module;
    if (module->limit_count > PROTOCOL_MAX_LIMITS) {
        return fail(error, "%s: too many timing limits", module->id);
    }
    for (size_t i = 0; module->limits != NULL && i < module->limit_count; i++) {
        setup->limits[i] = module->limits[i];
    }
    setup->bus_given = options->bus_given;
    setup->pin_count = options->pin_count;
    for (size_t i = 0; i < options->pin_count; i++) {
        if (strlen(options->pins[i]) >= sizeof setup->pins[i]) {
            return fail(error, "--pin %s: no pin has so long a name", options->pins[i]);
        }
        snprintf(setup->pins[i], sizeof setup->pins[i], "%s", options->pins[i]);
    }
    return true;
}

bool run_setup_fill(run_setup *setup, const option_values *options, bool ends_by_itself,
                    failure *error)
{
    snprintf(setup->version, sizeof setup->version, "%s", PROTOCOL_VERSION);
    setup->limit_is_default = options->duration == 0;
    setup->limit = options->duration > 0                      ? options->duration
                   : options->run.headless && !ends_by_itself ? HEADLESS_DURATION
                                                              : OLEDSIM_TIME_LIMIT;
    setup->has_serial_file = options->run.serial_in != NULL;
    setup->keeps_eeprom = options->run.eeprom != NULL;
    setup->board = options->run.board->parts;
    setup->panel_count = options->panel_count;
    bool filled = true;
    for (size_t i = 0; filled && i < options->panel_count; i++) {
        filled = fill_panel(&setup->panels[i], &options->panels[i].input, error);
    }
    return filled;
}
