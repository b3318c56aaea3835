/* The pins: their functions, pads and interrupts (2.19). Each set has a bit for each pin. */
#ifndef OLEDSIM_HOSTS_ARM_RP2040_GPIO_H
#define OLEDSIM_HOSTS_ARM_RP2040_GPIO_H

#include "hosts/arm/rp2040/rp2040.h"

#define ALL_GPIOS (BIT(GPIO_COUNT) - 1)

/* Call it when what drives these pins may have changed. */
void rp_gpio_refresh(rp2040 *chip, uint32_t pins);
/* Something outside the chip may have moved these pins. */
void rp_gpio_follow_inputs(rp2040 *chip, uint32_t pins);
uint32_t rp_gpio_levels(rp2040 *chip);

#endif
