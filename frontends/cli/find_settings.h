/* Which settings file a command reads. */
#ifndef OLEDSIM_CLI_FIND_SETTINGS_H
#define OLEDSIM_CLI_FIND_SETTINGS_H

#include "config/options.h"

/* Applies the file of --settings, or else the nearest oledsim.ini, unless --no-settings is set. */
bool settings_find_and_apply(option_values *asked, failure *error);

#endif
