/* One Cortex-M core, on a Unicorn engine of its own. */
#ifndef OLEDSIM_HOSTS_ARM_MACHINE_CORE_H
#define OLEDSIM_HOSTS_ARM_MACHINE_CORE_H

#include "hosts/arm/machine/machine.h"

/* Adds a core, held in reset, that sees the memories added so far. `model` is a uc_cpu_arm. */
bool add_core(machine *self, int model, failure *error);
/* Starts the core in thread mode with nothing pending. */
void core_start(core *self, uint32_t vector_table, uint32_t stack, uint32_t entry);
/* Runs it until the machine's slice ends, or until it has nothing to do. */
void core_run_slice(core *self);

#endif
