/* An AVR reads a whole port at once. Which of its pins the firmware cares about shows only in what
 * it does with the byte next. */
#ifndef OLEDSIM_HOSTS_AVR_HELPER_POLLED_BITS_H
#define OLEDSIM_HOSTS_AVR_HELPER_POLLED_BITS_H

#include <sim_avr.h>

/* The bits that the instruction under way, which reads a port, is about to test; 0 if unclear. */
unsigned polled_bits(const avr_t *avr);

#endif
