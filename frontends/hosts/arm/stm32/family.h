/* Builds and boots an STM32. */
#ifndef OLEDSIM_HOSTS_ARM_STM32_FAMILY_H
#define OLEDSIM_HOSTS_ARM_STM32_FAMILY_H

#include "hosts/arm/mcu.h"

/* A kind's details are a stm32_model. */
extern const mcu_family stm32_family;

#endif
