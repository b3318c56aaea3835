/* After the ATmega328P datasheet, "16-bit Timer/Counter1", "Modes of Operation" and "Timer/Counter
 * Timing Diagrams". A compare flag is set by the tick on which the count leaves the compare value.
 *
 * `tick` is the whole truth. Stretches in which it would only add or subtract one are jumped over,
 * and so are whole periods once the counter has gone round. */
#include "hosts/avr/helper/counter.h"

#include <string.h>

static unsigned top_of(const counter *self)
{
    switch (self->top_from) {
    case TOP_OCRA:
        return self->compare[0];
    case TOP_OCRC:
        return self->compare[2];
    case TOP_ICR:
        return self->capture;
    default:
        return self->fixed_top;
    }
}

static bool has_two_slopes(const counter *self)
{
    return self->mode >= COUNT_PHASE_CORRECT;
}

static void take_buffers(counter *self)
{
    memcpy(self->compare, self->buffered, sizeof self->compare);
}

void counter_take_writes(counter *self)
{
    if (self->mode < COUNT_FAST_PWM) {
        take_buffers(self);
    }
    self->counts_down &= has_two_slopes(self);
}

static unsigned tick_one_slope(counter *self, bool is_at_top)
{
    bool is_at_max = self->count == self->max;
    self->count = is_at_top || is_at_max ? 0 : self->count + 1;
    if (self->mode < COUNT_OVERFLOW_AT_TOP) {
        return is_at_max ? COUNTED_OVERFLOW : 0;
    }
    if (self->count == 0) {
        take_buffers(self);
    }
    return is_at_top ? COUNTED_OVERFLOW : 0;
}

static unsigned tick_two_slopes(counter *self, bool is_at_top)
{
    if (is_at_top && !self->counts_down) {
        self->counts_down = true;
        if (self->mode == COUNT_PHASE_CORRECT) {
            take_buffers(self);
        }
    }
    if (!self->counts_down) {
        self->count = (self->count + 1) & self->max;
        return 0;
    }
    self->count -= self->count > 0;
    if (self->count > 0) {
        return 0;
    }
    self->counts_down = false;
    if (self->mode == COUNT_PHASE_AND_FREQUENCY_CORRECT) {
        take_buffers(self);
    }
    return COUNTED_OVERFLOW;
}

static unsigned tick(counter *self)
{
    unsigned flags = 0;
    for (unsigned i = 0; !self->match_is_blocked && i < COUNTER_COMPARATORS; i++) {
        flags |= (unsigned)(self->count == self->compare[i]) << i;
    }
    bool is_at_top =
        self->count == top_of(self) && !(self->match_is_blocked && self->top_from != TOP_FIXED);
    self->match_is_blocked = false;
    flags |= is_at_top && self->top_from == TOP_ICR ? COUNTED_CAPTURE : 0;
    return flags | (has_two_slopes(self) ? tick_two_slopes : tick_one_slope)(self, is_at_top);
}

/* The nearer of `distance` and the way to `value`, if that lies ahead. */
static unsigned nearer(const counter *self, unsigned distance, unsigned value)
{
    unsigned way = self->counts_down ? self->count - value : value - self->count;
    return way < distance ? way : distance; /* a value behind has wrapped to a huge way */
}

unsigned counter_ticks_to_event(const counter *self)
{
    if (self->match_is_blocked) {
        return 1;
    }
    unsigned plain = self->counts_down ? self->count - (self->count > 0) : self->max - self->count;
    plain = nearer(self, plain, top_of(self));
    for (unsigned i = 0; i < COUNTER_COMPARATORS; i++) {
        plain = nearer(self, plain, self->compare[i]);
    }
    return plain + 1;
}

static uint64_t period_of(const counter *self)
{
    uint64_t top = top_of(self);
    return has_two_slopes(self) && top > 0 ? 2 * top : top + 1;
}

unsigned counter_advance(counter *self, uint64_t ticks)
{
    /* By the third time at the bottom, the buffers have been taken and a whole period seen. */
    enum { STEADY_ROUNDS = 3 };
    unsigned flags = 0;
    unsigned rounds = 0;
    while (ticks > 0) {
        unsigned distance = counter_ticks_to_event(self);
        unsigned plain = ticks < distance ? (unsigned)ticks : distance - 1;
        self->count = self->counts_down ? self->count - plain : self->count + plain;
        if (ticks < distance) {
            break;
        }
        flags |= tick(self);
        ticks -= distance;
        if (self->count == 0 && ++rounds == STEADY_ROUNDS) {
            ticks %= period_of(self);
        }
    }
    return flags;
}
