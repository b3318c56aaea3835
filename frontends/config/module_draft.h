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

/* How many SEG and COM pins the chip has, and how many of each the glass hangs on. */
typedef struct {
    int segs, coms, used_segs, used_coms;
} module_pins;

module_pins module_pins_of(const oledsim_module *module);
/* Starts the glass this many SEG pins from the chip's end, running the way that it did. */
void module_set_seg_offset(oledsim_module *module, int offset);

/* Any other entry but `based-on`, `chip` and `rotate`, which are dealt with elsewhere. */
bool module_set_key(oledsim_module *module, const ini_entry *entry, failure *error);
/* Whether an entry has this key, in either spelling of "colour". */
bool module_key_is(const ini_entry *entry, const char *key);

#endif
