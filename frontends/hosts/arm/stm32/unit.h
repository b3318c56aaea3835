/* What every STM32 peripheral has: a clock that can be off, interrupt lines and DMA requests. */
#ifndef OLEDSIM_HOSTS_ARM_STM32_UNIT_H
#define OLEDSIM_HOSTS_ARM_STM32_UNIT_H

#include "hosts/arm/stm32/stm32.h"

/* A unit's stored register. */
#define REG(self, offset) REGISTER(&((unit *)(self))->block, offset)

void add_unit(stm32 *chip, const unit_row *row);
/* Gives it its reset values, as the RCC's reset registers do. */
void unit_reset(unit *self);

machine *unit_machine(const unit *self);
bool unit_is_clocked(const unit *self);
double unit_bus_hz(const unit *self);
/* `line` is 0 for the row's interrupt and 1 for its second one. */
void unit_set_interrupt(unit *self, int line, bool is_high);
void unit_request_dma(unit *self, dma_direction direction, bool is_wanted);

#endif
