/* The PWM slices' counters and wrap interrupts (4.5). Their outputs are not drawn. */
#ifndef OLEDSIM_HOSTS_ARM_RP2040_PWM_H
#define OLEDSIM_HOSTS_ARM_RP2040_PWM_H

#include "hosts/arm/rp2040/rp2040.h"

#define PWM_SLICES 8

/* How often a slice wraps when it runs. */
oledsim_time rp_pwm_period(rp2040 *chip, unsigned slice);

#endif
