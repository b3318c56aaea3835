#include "hosts/arm/rp2040/block.h"

#include <string.h>

#include "hosts/arm/machine/address_space.h"
#include "hosts/arm/machine/clock.h"

/* Each block appears four times, and the later three change only the bits written (2.1.2). */
enum { ALIAS_BYTES = 0x1000, BLOCK_BYTES = 4 * ALIAS_BYTES };
enum { PLAIN, XOR_ALIAS, SET_ALIAS, CLEAR_ALIAS };

machine *block_machine(const block *self)
{
    return self->registers.owner;
}

static uint32_t read_block(peripheral *registers, uint32_t offset)
{
    block *self = (block *)registers;
    offset %= ALIAS_BYTES;
    if (self->row->type == NULL) {
        return read_unmodelled(registers, offset);
    }
    return self->row->type->read != NULL ? self->row->type->read(self, offset) : REG(self, offset);
}

static uint32_t apply_alias(block *self, uint32_t offset, uint32_t bits)
{
    const block_type *type = self->row->type;
    unsigned alias = offset / ALIAS_BYTES;
    if (alias == PLAIN) {
        return bits;
    }
    bool uses_read = type != NULL && type->aliases_use_read;
    uint32_t old = uses_read ? type->read(self, offset % ALIAS_BYTES) : REG(self, offset);
    return alias == XOR_ALIAS ? old ^ bits : with_bits(old, bits, alias == SET_ALIAS);
}

static void write_block(peripheral *registers, uint32_t offset, uint32_t bits)
{
    block *self = (block *)registers;
    const block_row *row = self->row;
    if (row->reset_bit != NOT_RESETTABLE && (self->chip->held_in_reset & BIT(row->reset_bit))) {
        return;
    }
    uint32_t value = apply_alias(self, offset, bits);
    self->written_bits = bits;
    if (row->type != NULL && row->type->write != NULL) {
        row->type->write(self, offset % ALIAS_BYTES, value);
    } else {
        REG(self, offset) = value;
    }
}

void block_reset(block *self)
{
    memset(self->registers.words, 0, sizeof self->registers.words);
    if (self->row->type != NULL && self->row->type->reset != NULL) {
        self->row->type->reset(self);
    }
}

static void reset_registers(peripheral *registers)
{
    block_reset((block *)registers);
}

static void poll_block(peripheral *registers)
{
    block *self = (block *)registers;
    if (self->row->type != NULL && self->row->type->poll != NULL) {
        self->row->type->poll(self);
    }
}

void add_block(rp2040 *chip, const block_row *row)
{
    static const peripheral_type type = {read_block, write_block, reset_registers, poll_block};
    size_t size = row->type != NULL ? row->type->struct_size : sizeof(block);
    block *self = add_peripheral(chip->owner, size, row->name, row->base, BLOCK_BYTES, &type);
    /* A narrow write to a register is copied across the word, but USB's memory is RAM (2.1.4). */
    self->registers.merges_narrow_writes = row->id == BLOCK_USB_RAM;
    self->chip = chip;
    self->row = row;
    chip->all_blocks[chip->block_count++] = self;
    if (row->id < BLOCK_COUNT) {
        chip->blocks[row->id] = self;
    }
}

void block_request_dma(block *self, unsigned request, bool is_wanted)
{
    rp2040 *chip = self->chip;
    uint64_t bit = UINT64_C(1) << request;
    bool rises = is_wanted && (chip->dma_requests & bit) == 0;
    chip->dma_requests = is_wanted ? chip->dma_requests | bit : chip->dma_requests & ~bit;
    if (rises && chip->serve_dma.fire != NULL) {
        timer_start(chip->owner, &chip->serve_dma, 0);
    }
}

void block_reset_timer(block *self, timer *which, void (*fire)(void *context))
{
    timer_stop(block_machine(self), which);
    *which = (timer){.fire = fire, .context = self};
}

uint32_t block_interrupt_status(block *self, uint32_t raw, uint32_t enable_offset)
{
    return (raw & REG(self, enable_offset)) | REG(self, enable_offset + 4);
}

void fifo_push(fifo *self, unsigned depth, uint32_t item)
{
    if (self->count < depth) {
        self->items[(self->first + self->count++) % FIFO_ROOM] = item;
    }
}

uint32_t fifo_pop(fifo *self)
{
    if (self->count == 0) {
        return 0;
    }
    uint32_t item = self->items[self->first];
    self->first = (self->first + 1) % FIFO_ROOM;
    self->count--;
    return item;
}
