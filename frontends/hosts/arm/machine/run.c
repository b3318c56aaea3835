/* Time passes in slices, each of which ends at the next timer. Every core runs through a slice,
 * one after the other, and then the timers that are due fire. */
#include "hosts/arm/machine/run.h"

#include <string.h>

#include "hosts/arm/machine/clock.h"
#include "hosts/arm/machine/core.h"
#include "hosts/arm/machine/nvic.h"

/* One busy core is never further than this ahead of another. */
#define SHARED_SLICE (50 * OLEDSIM_US)

void machine_reset(machine *self)
{
    self->wants_reset = false;
    while (self->first_timer != NULL) {
        timer_stop(self, self->first_timer);
    }
    for (size_t i = 0; i < self->core_count; i++) {
        self->cores[i].state = CORE_OFF;
        nvic_reset(&self->cores[i], 0);
    }
    for (size_t i = 0; i < self->peripheral_count; i++) {
        memset(self->peripherals[i]->words, 0, sizeof self->peripherals[i]->words);
    }
    for (size_t i = 0; i < self->peripheral_count; i++) {
        peripheral *block = self->peripherals[i];
        if (block->type->reset != NULL) {
            block->type->reset(block);
        }
    }
}

static bool cores_must_share(const machine *self)
{
    size_t started = 0;
    bool is_busy = false;
    for (size_t i = 0; i < self->core_count; i++) {
        started += self->cores[i].state != CORE_OFF;
        is_busy |= self->cores[i].state == CORE_RUNNING;
    }
    return started > 1 && is_busy;
}

static void run_slice(machine *self, oledsim_time until)
{
    self->slice_end = until;
    if (self->first_timer != NULL) {
        clock_end_slice_by(self, self->first_timer->due);
    }
    if (cores_must_share(self)) {
        clock_end_slice_by(self, self->now + SHARED_SLICE);
    }
    for (size_t i = 0; i < self->core_count; i++) {
        core_run_slice(&self->cores[i]);
    }
    clock_advance(self, self->slice_end);
}

void machine_run_until(machine *self, oledsim_time until)
{
    for (size_t i = 0; i < self->peripheral_count; i++) {
        peripheral *block = self->peripherals[i];
        if (block->type->poll != NULL) {
            block->type->poll(block);
        }
    }
    while (self->now < until && !self->has_crashed && !self->wants_reset) {
        run_slice(self, until);
    }
}
