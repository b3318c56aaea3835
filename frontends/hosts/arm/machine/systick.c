#include "hosts/arm/machine/systick.h"

#include "hosts/arm/machine/nvic.h"
#include "hosts/arm/machine/waits.h"

enum { CSR = 0x0, RVR = 0x4, CVR = 0x8 };

#define ENABLE BIT(0)
#define TICKINT BIT(1)
#define CLKSOURCE BIT(2)
#define COUNTFLAG BIT(16)
#define COUNTER_BITS 0xFFFFFFU
/* Firmware could do nothing but serve a faster interrupt, and each one costs a timer. */
#define SHORTEST_INTERVAL OLEDSIM_US

static double rate(const systick *self)
{
    const machine *owner = self->cpu->owner;
    return self->control & CLKSOURCE ? owner->cpu_hz : owner->systick_reference_hz;
}

/* Ticks until the counter next goes from 1 to 0. From 0 it reloads first. */
static uint64_t ticks_to_zero(const systick *self)
{
    return self->value > 0 ? self->value : (uint64_t)self->reload + 1;
}

static bool is_counting(const systick *self)
{
    return (self->control & ENABLE) && (self->value > 0 || self->reload > 0);
}

static void catch_up(systick *self)
{
    uint64_t ticks = ticks_take(&self->ticks, clock_now(self->cpu->owner), rate(self));
    if (!is_counting(self) || ticks == 0) {
        return;
    }
    uint64_t to_zero = ticks_to_zero(self);
    if (ticks < to_zero) {
        self->value = (uint32_t)(to_zero - ticks);
        return;
    }
    uint64_t period = (uint64_t)self->reload + 1;
    self->value = (uint32_t)((period - (ticks - to_zero) % period) % period);
    self->control |= COUNTFLAG;
    if (self->control & TICKINT) {
        nvic_set_pending(self->cpu, EXCEPTION_SYSTICK, true);
    }
}

static void schedule(systick *self)
{
    machine *owner = self->cpu->owner;
    if (!is_counting(self) || (self->control & TICKINT) == 0) {
        timer_stop(owner, &self->next_interrupt);
        return;
    }
    oledsim_time due = ticks_due(&self->ticks, ticks_to_zero(self), rate(self));
    oledsim_time earliest = clock_now(owner) + SHORTEST_INTERVAL;
    timer_start_at(owner, &self->next_interrupt, due > earliest ? due : earliest);
}

static void on_due(void *context)
{
    catch_up(context);
    schedule(context);
}

void systick_reset(systick *self, core *cpu)
{
    timer_stop(cpu->owner, &self->next_interrupt);
    *self = (systick){.cpu = cpu, .next_interrupt = {.fire = on_due, .context = self}};
}

uint32_t systick_read(systick *self, uint32_t offset)
{
    if (offset != CSR && offset != CVR) {
        return offset == RVR ? self->reload : 0;
    }
    note_clock_read(self->cpu->owner, clock_duration(self->reload / 4.0, rate(self)));
    catch_up(self);
    if (offset == CVR) {
        return self->value;
    }
    uint32_t control = self->control;
    self->control &= ~COUNTFLAG;
    return control;
}

void systick_write(systick *self, uint32_t offset, uint32_t value)
{
    catch_up(self);
    if (offset == CSR) {
        self->control = (self->control & COUNTFLAG) | (value & (ENABLE | TICKINT | CLKSOURCE));
    } else if (offset == RVR) {
        self->reload = value & COUNTER_BITS;
    } else if (offset == CVR) {
        self->value = 0;
        self->control &= ~COUNTFLAG;
    }
    schedule(self);
}
