/* The AVR's CPU. It replaces simavr's, which decodes each instruction every time, and skips too far
 * over some ADIW and SBIW. */
#ifndef OLEDSIM_HOSTS_AVR_HELPER_CPU_CPU_H
#define OLEDSIM_HOSTS_AVR_HELPER_CPU_CPU_H

#include "hosts/avr/helper/cpu/cpu_state.h"

/* The flash must be loaded, with a program of this many bytes. */
bool cpu_open(avr_cpu *self, avr_chip *chip, size_t program_size, failure *error);
void cpu_reset(avr_cpu *self);
/* Runs until this cycle has come, or until an instruction needs the caller's attention. */
void cpu_run(avr_cpu *self, avr_cycle_count_t until);
/* Jumps to an interrupt's handler. */
void cpu_take_interrupt(avr_cpu *self, unsigned vector);
/* Of the next instruction, in bytes. */
unsigned cpu_address(const avr_cpu *self);

static inline bool cpu_allows_interrupts(const avr_cpu *self)
{
    return (self->data[R_SREG] & FLAG_I) != 0;
}

#endif
