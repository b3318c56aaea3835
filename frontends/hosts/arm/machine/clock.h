/* Simulated time, and the timers that peripherals set. */
#ifndef OLEDSIM_HOSTS_ARM_MACHINE_CLOCK_H
#define OLEDSIM_HOSTS_ARM_MACHINE_CLOCK_H

#include "hosts/arm/machine/machine.h"

oledsim_time core_time(const core *self);
void core_set_time(core *self, oledsim_time time);
/* The time of the running core, or of the timer that is firing. */
oledsim_time clock_now(const machine *self);
void clock_set_cpu_rate(machine *self, double hz);
/* How long so many periods of a clock last, rounded up. It is at most an hour. */
oledsim_time clock_duration(double periods, double hz);
/* Makes the cores pause by this time, so that timers and the other core get their turn. */
void clock_end_slice_by(machine *self, oledsim_time time);

/* Each replaces any earlier setting of the timer. */
void timer_start_at(machine *self, timer *which, oledsim_time due);
void timer_start(machine *self, timer *which, oledsim_time delay);
void timer_stop(machine *self, timer *which);
/* Fires, in order, the timers that are due by `time`, and moves the machine's time there. */
void clock_advance(machine *self, oledsim_time time);

/* Counts the periods of a clock without an event for each. */
typedef struct {
    double counted_until; /* in picoseconds; it keeps the fraction, so that nothing drifts */
} tick_counter;

void ticks_restart(tick_counter *self, oledsim_time now);
/* The whole periods since the last call. */
uint64_t ticks_take(tick_counter *self, oledsim_time now, double hz);
/* When so many more periods will have passed. */
oledsim_time ticks_due(const tick_counter *self, uint64_t ticks, double hz);

#endif
