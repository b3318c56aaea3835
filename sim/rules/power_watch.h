/* Follows the display's need for a supply, and calls on the rules for the rails and RES#. */
#ifndef OLEDSIM_SIM_RULES_POWER_WATCH_H
#define OLEDSIM_SIM_RULES_POWER_WATCH_H

#include "core/chip.h"
#include "oledsim.h"

void power_watch_init(oledsim *sim);
void power_watch_command(oledsim *sim, const chip_registers *before);
/* After anything that may have switched the display or its supply. */
void power_watch_update(oledsim *sim);
/* A byte has come. False if the chip cannot take it. */
bool power_watch_access(oledsim *sim);
void power_watch_finish(oledsim *sim);

/* RES# changed. For a level that was there when the input began, is_edge is false. */
void sim_reset_pin(oledsim *sim, bool low, bool is_edge);

#endif
