/* The ATtiny's Universal Serial Interface, which simavr lacks. The firmware makes each edge of its
 * clock, so they are timed by the CPU cycle. A clock from the timer is not emulated. */
#ifndef OLEDSIM_HOSTS_AVR_HELPER_USI_H
#define OLEDSIM_HOSTS_AVR_HELPER_USI_H

#include "hosts/avr/helper/ports.h"

typedef struct {
    port_set *ports; /* NULL if the chip has no USI */
    avr_int_vector_t overflow;
    bool counts_strobes; /* USICLK, which reads as zero */
    bool latch;          /* between the data register's top bit and the pin */
    bool clock, data;    /* USCK and DI, as last seen */
} usi_port;

void usi_attach(usi_port *self, port_set *ports);
/* Answers what the last instruction did to its pins. Call it before ports_follow. */
void usi_follow(usi_port *self);

#endif
