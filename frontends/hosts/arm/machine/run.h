/* Runs the cores and the timers in turn. */
#ifndef OLEDSIM_HOSTS_ARM_MACHINE_RUN_H
#define OLEDSIM_HOSTS_ARM_MACHINE_RUN_H

#include "hosts/arm/machine/machine.h"

/* Stops the cores and the timers, and gives every peripheral its reset values. */
void machine_reset(machine *self);
/* Returns early if the firmware crashes or asks for a reset. */
void machine_run_until(machine *self, oledsim_time until);

#endif
