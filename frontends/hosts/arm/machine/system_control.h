/* The registers that belong to a core, from E0000000h up (B3.2 to B3.4, C1.8). */
#ifndef OLEDSIM_HOSTS_ARM_MACHINE_SYSTEM_CONTROL_H
#define OLEDSIM_HOSTS_ARM_MACHINE_SYSTEM_CONTROL_H

#include "hosts/arm/machine/machine.h"

void add_system_control(core *cpu);
/* The cycle counter, and storage for the other debug registers. */
void add_debug_registers(machine *self);

#endif
