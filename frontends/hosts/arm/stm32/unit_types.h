/* The kinds of peripheral that the memory maps list. Each is in the file of its name. */
#ifndef OLEDSIM_HOSTS_ARM_STM32_UNIT_TYPES_H
#define OLEDSIM_HOSTS_ARM_STM32_UNIT_TYPES_H

#include "hosts/arm/stm32/stm32.h"

extern const unit_type adc_type, dma_type, exti_type, flash_type, gpio_type, i2c_type,
    pin_routing_type, power_type, rcc_type, rtc_type, spi_type, timer_type, usart_type;

#endif
