#include "hosts/arm/machine/clock.h"

#include <math.h>

#define LONGEST_DURATION (3600.0 * (double)OLEDSIM_S)

oledsim_time core_time(const core *self)
{
    oledsim_time cycles = (oledsim_time)(self->cycles - self->origin_cycle);
    return self->origin_time + cycles * self->owner->cycle_time;
}

void core_set_time(core *self, oledsim_time time)
{
    self->origin_time = time;
    self->origin_cycle = self->cycles;
    self->check_cycle = 0;
}

oledsim_time clock_now(const machine *self)
{
    return self->running != NULL ? core_time(self->running) : self->now;
}

oledsim_time clock_duration(double periods, double hz)
{
    return (oledsim_time)ceil(fmax(fmin(periods * (double)OLEDSIM_S / hz, LONGEST_DURATION), 1));
}

void clock_set_cpu_rate(machine *self, double hz)
{
    for (size_t i = 0; i < self->core_count; i++) {
        core_set_time(&self->cores[i], core_time(&self->cores[i]));
    }
    self->cpu_hz = hz;
    self->cycle_time = clock_duration(1, hz);
}

void clock_end_slice_by(machine *self, oledsim_time time)
{
    if (time < self->slice_end) {
        self->slice_end = time > self->now ? time : self->now;
        if (self->running != NULL) {
            self->running->check_cycle = 0;
        }
    }
}

void timer_stop(machine *self, timer *which)
{
    if (!which->is_running) {
        return;
    }
    timer **link = &self->first_timer;
    while (*link != which) {
        link = &(*link)->later;
    }
    *link = which->later;
    which->is_running = false;
}

void timer_start_at(machine *self, timer *which, oledsim_time due)
{
    timer_stop(self, which);
    timer **link = &self->first_timer;
    while (*link != NULL && (*link)->due <= due) {
        link = &(*link)->later;
    }
    which->due = due;
    which->later = *link;
    which->is_running = true;
    *link = which;
    clock_end_slice_by(self, due);
}

void timer_start(machine *self, timer *which, oledsim_time delay)
{
    timer_start_at(self, which, clock_now(self) + delay);
}

void clock_advance(machine *self, oledsim_time time)
{
    while (self->first_timer != NULL && self->first_timer->due <= time) {
        timer *due = self->first_timer;
        timer_stop(self, due);
        self->now = due->due > self->now ? due->due : self->now;
        due->fire(due->context);
    }
    self->now = time;
}

void ticks_restart(tick_counter *self, oledsim_time now)
{
    self->counted_until = (double)now;
}

uint64_t ticks_take(tick_counter *self, oledsim_time now, double hz)
{
    double period = (double)OLEDSIM_S / hz;
    double ticks = floor(((double)now - self->counted_until) / period);
    if (!(ticks > 0)) {
        return 0;
    }
    self->counted_until += ticks * period;
    return (uint64_t)ticks;
}

oledsim_time ticks_due(const tick_counter *self, uint64_t ticks, double hz)
{
    /* The margin covers a double's rounding, so that the ticks have surely passed by then. */
    double margin = 2 + self->counted_until * 1e-15;
    return (oledsim_time)(self->counted_until + margin) + clock_duration((double)ticks, hz);
}
