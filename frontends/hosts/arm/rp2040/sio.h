/* Single-cycle I/O (2.3.1): the pins, and the mailboxes, spinlocks and dividers of the cores. */
#ifndef OLEDSIM_HOSTS_ARM_RP2040_SIO_H
#define OLEDSIM_HOSTS_ARM_RP2040_SIO_H

#include "hosts/arm/rp2040/rp2040.h"

/* Holds core 1 in reset, or lets it go to wait for a launch. */
void rp_sio_hold_second_core(rp2040 *chip, bool is_held);

#endif
