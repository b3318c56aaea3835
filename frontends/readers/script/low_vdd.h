/* Lets a script's master keep the slower AC table that some chips have at a low VDD. */
#ifndef OLEDSIM_READERS_SCRIPT_LOW_VDD_H
#define OLEDSIM_READERS_SCRIPT_LOW_VDD_H

#include "oledsim.h"

typedef struct {
    oledsim_module module;
    oledsim_limit rows[OLEDSIM_MAX_LIMITS];
} low_vdd_module;

/* If the panel has another table at `stated_vdd` (or, where that is not above 0, at its configured
 * VDD), puts a module with that table into `storage` and points `master` at it. */
void low_vdd_apply(oledsim_config panel, double stated_vdd, low_vdd_module *storage,
                   oledsim_master_config *master);

#endif
