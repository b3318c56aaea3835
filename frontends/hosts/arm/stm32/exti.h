/* The external interrupt controller (RM0008 10.2). */
#ifndef OLEDSIM_HOSTS_ARM_STM32_EXTI_H
#define OLEDSIM_HOSTS_ARM_STM32_EXTI_H

#include "hosts/arm/stm32/stm32.h"

/* The level of a pin has changed. */
void exti_on_edge(stm32 *chip, board_pin pin, bool is_rising);

#endif
