/* Which exception a core takes next (B1.5.4, B3.4). */
#ifndef OLEDSIM_HOSTS_ARM_MACHINE_NVIC_H
#define OLEDSIM_HOSTS_ARM_MACHINE_NVIC_H

#include "hosts/arm/machine/machine.h"

enum {
    EXCEPTION_NMI = 2,
    EXCEPTION_SVCALL = 11,
    EXCEPTION_PENDSV = 14,
    EXCEPTION_SYSTICK = 15,
    FIRST_INTERRUPT = 16
};

bool exception_is_in(const uint32_t set[EXCEPTION_WORDS], unsigned exception);
/* Call nvic_update after any change to the sets or the priorities. */
void exception_put_in(uint32_t set[EXCEPTION_WORDS], unsigned exception, bool is_in);
void nvic_update(core *cpu);

void nvic_reset(core *cpu, uint32_t vector_table);
void nvic_set_pending(core *cpu, unsigned exception, bool is_pending);
/* A peripheral's interrupt line, by its number in the chip's manual. */
void nvic_set_line(core *cpu, unsigned interrupt, bool is_high);
/* The same for a line that goes to every core. */
void machine_set_interrupt(machine *self, unsigned interrupt, bool is_high);

/* Whether the candidate gets past BASEPRI. That ends WFI, even under PRIMASK (B1.5.19). */
bool nvic_can_wake(const core *cpu);
bool nvic_can_preempt(const core *cpu);

#endif
