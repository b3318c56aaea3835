/* A panel's configuration from text, as the command line and the RTL parameters give it. */
#ifndef OLEDSIM_CONFIG_PANEL_OPTIONS_H
#define OLEDSIM_CONFIG_PANEL_OPTIONS_H

#include "base/failure.h"
#include "oledsim.h"

/* The names are bus, address, vcc, limits, resolution, assume-init, vdd, fosc and seed. The message
 * gives only the cause: say where the value came from with fail_within (config/parse_value.h). */
bool panel_option_set(oledsim_config *config, const char *name, const char *value, failure *error);

#endif
