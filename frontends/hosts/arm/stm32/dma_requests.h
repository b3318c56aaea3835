/* Which peripherals can pace each DMA channel. */
#ifndef OLEDSIM_HOSTS_ARM_STM32_DMA_REQUESTS_H
#define OLEDSIM_HOSTS_ARM_STM32_DMA_REQUESTS_H

#include "hosts/arm/stm32/stm32.h"

/* A mask of unit_id bits. Channels count from 0; an F4 calls them streams, and has a selector. */
uint32_t dma_requesters(const unit *controller, unsigned channel, unsigned selector,
                        dma_direction direction);

#endif
