/* A module file on its way to becoming a module. */
#ifndef OLEDSIM_CONFIG_MODULE_DRAFT_H
#define OLEDSIM_CONFIG_MODULE_DRAFT_H

#include "config/ini_file.h"
#include "config/loaded_module.h"

/* Starts a module from a built-in one: from its glass alone and the chip's own buses and limits, or
 * from all of it. */
void module_start(loaded_module *loaded, const oledsim_module *base, bool chip_only);
/* The buses for which the chip's manual has a table. */
unsigned module_chip_buses(const oledsim_module *module);
/* An entry of a section such as [limits spi4]. */
bool module_set_limit(loaded_module *loaded, const ini_entry *entry, failure *error);

/* Any other entry but `based-on`, `chip` and `rotate`, which are dealt with elsewhere. */
bool module_set_key(oledsim_module *module, const ini_entry *entry, failure *error);
/* Whether an entry has this key, in either spelling of "colour". */
bool module_key_is(const ini_entry *entry, const char *key);

#endif
