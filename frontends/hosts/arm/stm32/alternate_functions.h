/* Which pins the I2C and SPI controllers can have. */
#ifndef OLEDSIM_HOSTS_ARM_STM32_ALTERNATE_FUNCTIONS_H
#define OLEDSIM_HOSTS_ARM_STM32_ALTERNATE_FUNCTIONS_H

#include "hosts/arm/stm32/stm32.h"

typedef struct {
    unit_id controller;
    pin_function function; /* PIN_GPIO stands for an SPI's NSS */
} pin_owner;

/* For a pin in an alternate mode. `number` is the F4's AF number. False if it is neither bus's. */
bool find_pin_owner(const stm32 *chip, board_pin pin, unsigned number, pin_owner *owner);

#endif
