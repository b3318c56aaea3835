/* The I/O ports (RM0008 9, RM0090 8). */
#ifndef OLEDSIM_HOSTS_ARM_STM32_GPIO_H
#define OLEDSIM_HOSTS_ARM_STM32_GPIO_H

#include "hosts/arm/stm32/stm32.h"

/* Call it when a change elsewhere may have altered what a pin's peripheral does with it. */
void gpio_refresh_all(stm32 *chip);
/* Something outside the chip may have moved the pin. */
void gpio_follow_input(stm32 *chip, board_pin pin);

#endif
