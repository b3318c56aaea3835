/* A boot ROM of our own, with the tables that firmware looks functions up in (2.8.3). */
#ifndef OLEDSIM_HOSTS_ARM_RP2040_BOOT_ROM_H
#define OLEDSIM_HOSTS_ARM_RP2040_BOOT_ROM_H

#include "hosts/arm/machine/machine.h"

void add_boot_rom(machine *self);

#endif
