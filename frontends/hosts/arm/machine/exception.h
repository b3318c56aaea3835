/* Entry to an exception handler, and return from it (B1.5.6 to B1.5.8). */
#ifndef OLEDSIM_HOSTS_ARM_MACHINE_EXCEPTION_H
#define OLEDSIM_HOSTS_ARM_MACHINE_EXCEPTION_H

#include "hosts/arm/machine/machine.h"

/* The core must be stopped, with its PC at the instruction to return to. */
void exception_enter(core *cpu, unsigned exception);
/* The core has branched to an EXC_RETURN value. */
void exception_return(core *cpu);

#endif
