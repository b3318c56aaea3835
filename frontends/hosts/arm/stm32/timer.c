/* A timer's counter, update event and compare flags (RM0008 15.3). The count is worked out when
 * firmware looks, so only an enabled interrupt costs anything. The outputs, input capture and
 * external clocks are not modelled, and a centre-aligned timer counts up. */
#include "hosts/arm/machine/clock.h"
#include "hosts/arm/machine/waits.h"
#include "hosts/arm/stm32/unit.h"
#include "hosts/arm/stm32/unit_types.h"

enum { CR1 = 0x00, SMCR = 0x08, DIER = 0x0C, SR = 0x10, EGR = 0x14, CCMR1 = 0x18 };
enum { CNT = 0x24, PSC = 0x28, ARR = 0x2C, CCR1 = 0x34 };

enum { CEN = 1 << 0, URS = 1 << 2, OPM = 1 << 3, DIR = 1 << 4 };
enum { UPDATE = 1 << 0, COMPARES = 0x1E }; /* in DIER, SR and EGR */
enum { ECE = 1 << 14 };
enum { CHANNELS = 4, RESET_MODE = 4, EXTERNAL_CLOCK_MODE = 7 };

#define F4_TIM2_BASE 0x40000000U
#define F4_TIM5_BASE 0x40000C00U
#define SHORTEST_INTERVAL OLEDSIM_US

typedef struct {
    unit base;
    tick_counter ticks;
    uint32_t prescaler; /* PSC takes effect at the next update */
    timer next_interrupt;
} general_timer;

static uint32_t counter_mask(const unit *base)
{
    uint32_t address = base->row->base;
    bool is_wide = base->chip->model->is_f4 && (address == F4_TIM2_BASE || address == F4_TIM5_BASE);
    return is_wide ? UINT32_MAX : 0xFFFF;
}

/* Timers run at twice their bus's rate if that bus is divided. */
static double tick_hz(const general_timer *self)
{
    double bus_hz = unit_bus_hz(&self->base);
    return bus_hz * (bus_hz < self->base.chip->bus_hz[AHB] ? 2 : 1) / (self->prescaler + 1.0);
}

static bool is_counting(general_timer *self)
{
    uint32_t mode = bit_field(REG(self, SMCR), 0, 3);
    bool counts_pin =
        (mode > 0 && mode < RESET_MODE) || mode == EXTERNAL_CLOCK_MODE || (REG(self, SMCR) & ECE);
    return (REG(self, CR1) & CEN) && REG(self, ARR) > 0 && !counts_pin;
}

static uint64_t period_of(general_timer *self)
{
    return (uint64_t)REG(self, ARR) + 1;
}

/* Ticks since the last update when the counter shows `count`. It is its own inverse. */
static uint64_t phase_of(general_timer *self, uint64_t count)
{
    count %= period_of(self);
    return REG(self, CR1) & DIR ? REG(self, ARR) - count : count;
}

/* Ticks until a flag of SR is next set, or UINT64_MAX. Flag 0 is the update. */
static uint64_t ticks_to_flag(general_timer *self, unsigned flag)
{
    uint64_t target = 0;
    if (flag > 0) {
        unsigned channel = flag - 1;
        uint32_t compare = REG(self, CCR1 + 4 * channel);
        bool is_input = bit_field(REG(self, CCMR1 + channel / 2 * 4), channel % 2 * 8, 2) != 0;
        if (is_input || compare > REG(self, ARR)) {
            return UINT64_MAX;
        }
        target = phase_of(self, compare);
    }
    uint64_t period = period_of(self);
    return (target + period - phase_of(self, REG(self, CNT)) - 1) % period + 1;
}

static void catch_up(general_timer *self)
{
    uint64_t ticks = ticks_take(&self->ticks, clock_now(unit_machine(&self->base)), tick_hz(self));
    if (ticks == 0 || !is_counting(self)) {
        return;
    }
    uint64_t to_update = ticks_to_flag(self, 0);
    if (ticks >= to_update) {
        self->prescaler = bit_field(REG(self, PSC), 0, 16);
        if (REG(self, CR1) & OPM) {
            REG(self, CR1) &= ~(uint32_t)CEN;
            ticks = to_update;
        }
    }
    for (unsigned flag = 0; flag <= CHANNELS; flag++) {
        REG(self, SR) |= ticks >= ticks_to_flag(self, flag) ? BIT(flag) : 0;
    }
    REG(self, CNT) = (uint32_t)phase_of(self, phase_of(self, REG(self, CNT)) + ticks);
}

static void update(general_timer *self)
{
    machine *owner = unit_machine(&self->base);
    uint32_t raised = REG(self, SR) & REG(self, DIER);
    unit_set_interrupt(&self->base, 0, raised & UPDATE);
    unit_set_interrupt(&self->base, 1, raised & COMPARES);

    /* A new prescaler needs its update to be caught on time too. */
    uint32_t awaited = (REG(self, DIER) & ~REG(self, SR)) | (self->prescaler != REG(self, PSC));
    uint64_t soonest = UINT64_MAX;
    for (unsigned flag = 0; flag <= CHANNELS && is_counting(self); flag++) {
        uint64_t ticks = awaited & BIT(flag) ? ticks_to_flag(self, flag) : UINT64_MAX;
        soonest = ticks < soonest ? ticks : soonest;
    }
    timer_stop(owner, &self->next_interrupt);
    if (soonest != UINT64_MAX) {
        oledsim_time due = ticks_due(&self->ticks, soonest, tick_hz(self));
        oledsim_time earliest = clock_now(owner) + SHORTEST_INTERVAL;
        timer_start_at(owner, &self->next_interrupt, due > earliest ? due : earliest);
    }
}

static void on_due(void *context)
{
    catch_up(context);
    update(context);
}

static uint32_t read_timer(unit *base, uint32_t offset)
{
    general_timer *self = (general_timer *)base;
    if ((offset == CNT || offset == SR || offset == CR1) && is_counting(self)) {
        note_clock_read(unit_machine(base),
                        clock_duration((double)period_of(self) / 16, tick_hz(self)));
        on_due(self);
    }
    return REG(self, offset);
}

static void generate_events(general_timer *self, uint32_t events)
{
    if (events & UPDATE) {
        self->prescaler = REG(self, PSC);
        REG(self, CNT) = (uint32_t)phase_of(self, 0);
        ticks_restart(&self->ticks, clock_now(unit_machine(&self->base)));
    }
    REG(self, SR) |= events & (REG(self, CR1) & URS ? COMPARES : COMPARES | UPDATE);
}

static void write_timer(unit *base, uint32_t offset, uint32_t value)
{
    general_timer *self = (general_timer *)base;
    catch_up(self);
    if (offset == SR) {
        REG(self, SR) &= value;
    } else if (offset == EGR) {
        generate_events(self, value);
    } else {
        bool holds_count = offset == CNT || offset == ARR || offset >= CCR1;
        REG(self, offset) = value & (holds_count ? counter_mask(base) : 0xFFFF);
    }
    update(self);
}

static void reset_timer(unit *base)
{
    general_timer *self = (general_timer *)base;
    timer_stop(unit_machine(base), &self->next_interrupt);
    self->next_interrupt = (timer){.fire = on_due, .context = self};
    self->prescaler = 0;
    REG(self, ARR) = counter_mask(base);
}

const unit_type timer_type = {sizeof(general_timer), read_timer, write_timer, reset_timer, NULL};
