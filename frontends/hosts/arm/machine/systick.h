/* The system timer of one core (B3.3). */
#ifndef OLEDSIM_HOSTS_ARM_MACHINE_SYSTICK_H
#define OLEDSIM_HOSTS_ARM_MACHINE_SYSTICK_H

#include "hosts/arm/machine/clock.h"

typedef struct {
    core *cpu;
    uint32_t control, reload, value;
    tick_counter ticks;
    timer next_interrupt;
} systick;

void systick_reset(systick *self, core *cpu);
/* Offsets count from SYST_CSR. */
uint32_t systick_read(systick *self, uint32_t offset);
void systick_write(systick *self, uint32_t offset, uint32_t value);

#endif
