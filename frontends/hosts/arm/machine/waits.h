/* Skips ahead while the firmware only waits. Peripherals say here what their accesses mean. */
#ifndef OLEDSIM_HOSTS_ARM_MACHINE_WAITS_H
#define OLEDSIM_HOSTS_ARM_MACHINE_WAITS_H

#include "hosts/arm/machine/machine.h"

/* A status register was read, and it will next change when this timer fires, if that is running. */
void note_status_read(machine *self, const timer *next_change);
/* A register was read whose value moves with time. A skip never exceeds `longest_skip`, so that
 * firmware does not miss a counter's wrap. */
void note_clock_read(machine *self, oledsim_time longest_skip);
/* A read changed something, as one from a FIFO does. */
void note_change(machine *self);
/* The write that is being served changes nothing. */
void note_harmless_write(machine *self);

/* Begins the search for an idle loop afresh. */
void idle_probe_restart(core *cpu);
/* For the start of a slice, when timers and the other core may have changed what a loop sees. */
void idle_probe_begin_slice(core *cpu);
/* For the block hook, once probe.next_cycle or probe.address is reached. True if the core would
 * go round the same loop until something outside it changes. */
bool idle_probe_step(core *cpu, uint32_t address);

#endif
