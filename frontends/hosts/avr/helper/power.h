/* Sleep modes, the clock's prescaler and the power reduction register, none of which simavr has. */
#ifndef OLEDSIM_HOSTS_AVR_HELPER_POWER_H
#define OLEDSIM_HOSTS_AVR_HELPER_POWER_H

#include "hosts/avr/helper/chip.h"

typedef struct power_layout power_layout;

typedef struct {
    avr_chip *chip;
    const power_layout *layout;
    avr_cycle_count_t prescaler_opens_until;
} power_control;

void power_attach(power_control *self, avr_chip *chip);
/* What a SLEEP instruction would do now. */
sleep_mode power_sleep_mode(const power_control *self);

#endif
