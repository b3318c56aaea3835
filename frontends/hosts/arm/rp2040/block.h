/* What every RP2040 peripheral has: atomic aliases, a reset, DMA requests, and often FIFOs. */
#ifndef OLEDSIM_HOSTS_ARM_RP2040_BLOCK_H
#define OLEDSIM_HOSTS_ARM_RP2040_BLOCK_H

#include "hosts/arm/rp2040/rp2040.h"

/* A block's stored register. */
#define REG(self, offset) REGISTER(&((block *)(self))->registers, offset)

void add_block(rp2040 *chip, const block_row *row);
void block_reset(block *self);
machine *block_machine(const block *self);
void block_request_dma(block *self, unsigned request, bool is_wanted);
/* Readies a timer at a reset, whether or not it was running. */
void block_reset_timer(block *self, timer *which, void (*fire)(void *context));

/* Most blocks have INTR, INTE, INTF and INTS in a row (2.3.2). This is INTS, given INTE's offset.
 */
uint32_t block_interrupt_status(block *self, uint32_t raw, uint32_t enable_offset);

#define FIFO_ROOM 32

typedef struct {
    uint32_t items[FIFO_ROOM];
    unsigned first, count;
} fifo;

/* Drops the item if the FIFO already holds `depth` of them. */
void fifo_push(fifo *self, unsigned depth, uint32_t item);
/* 0 if it is empty. */
uint32_t fifo_pop(fifo *self);

#endif
