/* The timers. They replace simavr's, which lack the modes that count up and down, and never stop.
 * A timer counts only when the firmware looks at it or one of its interrupts may be due. */
#ifndef OLEDSIM_HOSTS_AVR_HELPER_TIMERS_H
#define OLEDSIM_HOSTS_AVR_HELPER_TIMERS_H

#include "hosts/avr/helper/counter.h"
#include "hosts/avr/helper/timer_setup.h"

#define MAX_TIMERS 6

typedef struct {
    avr_chip *chip;
    avr_timer_t *registers;
    timer_kind kind;
    counter core;
    uint8_t high_byte; /* TEMP, through which 16 bits are read or written at once */
    tick_rate rate;
    avr_cycle_count_t counted_until;
} avr_timer;

typedef struct {
    avr_timer timers[MAX_TIMERS];
    size_t count;
    avr_timer_t fourth; /* the ATmega32U4's, which simavr does not describe */
} timer_set;

void timers_attach(timer_set *self, avr_chip *chip);
void timers_reset(timer_set *self);
/* Call it when the chip's clocks have changed: by a prescaler, by PRR, or by sleep. */
void timers_follow_clocks(timer_set *self);

#endif
