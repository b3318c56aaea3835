/* Which interrupt is next. As on the chip, one is requested for as long as its flag and its enable
 * bit are both set, in whichever order that came about. simavr only queues one as its flag rises.
 */
#ifndef OLEDSIM_HOSTS_AVR_HELPER_INTERRUPTS_H
#define OLEDSIM_HOSTS_AVR_HELPER_INTERRUPTS_H

#include "hosts/avr/helper/chip.h"

/* Call it once every peripheral has registered its vectors. */
void interrupts_attach(avr_chip *chip);
/* The requested interrupt with the lowest vector, or NULL. */
avr_int_vector_t *interrupts_find_next(const avr_chip *chip);
/* Its handler is being entered, which clears most flags. */
void interrupts_acknowledge(avr_chip *chip, avr_int_vector_t *vector);

#endif
