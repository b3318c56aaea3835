/* The watchdog. It replaces simavr's, which never goes on from its interrupt to a reset, and which
 * runs on the CPU's clock. */
#ifndef OLEDSIM_HOSTS_AVR_HELPER_WATCHDOG_H
#define OLEDSIM_HOSTS_AVR_HELPER_WATCHDOG_H

#include <avr_watchdog.h>

#include "hosts/avr/helper/chip.h"

typedef struct {
    avr_chip *chip;
    avr_watchdog_t *registers; /* NULL if simavr describes none */
    avr_cycle_count_t unlocked_until;
    oledsim_time started_at;
    bool wants_reset;
} watchdog_unit;

void watchdog_attach(watchdog_unit *self, avr_chip *chip);
/* After the reset that it asked for. */
void watchdog_after_reset(watchdog_unit *self);
/* For the WDR instruction. */
void watchdog_restart(watchdog_unit *self);
/* Call it when the CPU's clock has changed. */
void watchdog_reschedule(watchdog_unit *self);
/* The handler of an interrupt, which may be the watchdog's, is being entered. */
void watchdog_note_interrupt(watchdog_unit *self, const avr_int_vector_t *vector);
/* Whether it will reset the chip if left alone. */
bool watchdog_is_armed(const watchdog_unit *self);

#endif
