/* What a timer's control bits mean, for each kind of timer. */
#ifndef OLEDSIM_HOSTS_AVR_HELPER_TIMER_SETUP_H
#define OLEDSIM_HOSTS_AVR_HELPER_TIMER_SETUP_H

#include <avr_timer.h>

#include "hosts/avr/helper/chip.h"
#include "hosts/avr/helper/counter.h"

typedef enum {
    TIMER_8_BITS,
    TIMER_16_BITS,
    TIMER_TINY_FAST, /* timer 1 of the ATtiny25, 45 and 85 */
    TIMER_10_BITS    /* timer 4 of the ATmega32U4 */
} timer_kind;

#define TIMER4_HIGH_BITS 0xBF /* TC4H */

/* So many ticks in so many CPU cycles. A timer that stands still has no ticks. */
typedef struct {
    uint64_t ticks, cycles;
} tick_rate;

/* Adds what simavr's description of this timer lacks, and gives its kind. */
timer_kind timer_complete(const avr_chip *chip, avr_timer_t *registers);
/* False if the chip has no such timer. */
bool timer_describe_fourth(const avr_chip *chip, avr_timer_t *registers);
/* The control registers that simavr's description does not lead to, ending in 0. */
const avr_io_addr_t *timer_extra_controls(timer_kind kind);

void timer_read_mode(const avr_chip *chip, const avr_timer_t *registers, timer_kind kind,
                     counter *core);
tick_rate timer_read_rate(const avr_chip *chip, const avr_timer_t *registers, timer_kind kind);

#endif
