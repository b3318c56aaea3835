#include "hosts/arm/stm32/unit.h"

#include <string.h>

#include "hosts/arm/machine/address_space.h"
#include "hosts/arm/machine/clock.h"
#include "hosts/arm/machine/nvic.h"

#define UNIT_BYTES 0x400

machine *unit_machine(const unit *self)
{
    return self->block.owner;
}

bool unit_is_clocked(const unit *self)
{
    const unit_row *row = self->row;
    return row->enable_bit < 0 || (self->chip->enabled_clocks[row->bus] & BIT(row->enable_bit));
}

double unit_bus_hz(const unit *self)
{
    return self->chip->bus_hz[self->row->bus];
}

static uint32_t read_unit(peripheral *block, uint32_t offset)
{
    unit *self = (unit *)block;
    return unit_is_clocked(self) ? self->row->type->read(self, offset) : 0;
}

/* A forgotten clock is a common reason for a blank screen. Vendors' code also writes to the other
 * units before it clocks them, so only those that could reach a panel are named. */
static void write_unit(peripheral *block, uint32_t offset, uint32_t value)
{
    unit *self = (unit *)block;
    if (unit_is_clocked(self)) {
        self->row->type->write(self, offset, value);
        return;
    }
    unit_id id = self->row->id;
    bool could_reach_panel = id <= UNIT_SPI5 || id == UNIT_DMA1 || id == UNIT_DMA2 ||
                             (id >= UNIT_GPIOA && id < UNIT_COUNT);
    if (could_reach_panel && value != 0 && !self->was_named_as_unclocked) {
        self->was_named_as_unclocked = true;
        board_remark(block->owner->wires, "a write to %s was lost, as its clock was off in the RCC",
                     block->name);
    }
}

void unit_reset(unit *self)
{
    memset(self->block.words, 0, sizeof self->block.words);
    unit_set_interrupt(self, 0, false);
    unit_set_interrupt(self, 1, false);
    unit_request_dma(self, TO_MEMORY, false);
    unit_request_dma(self, FROM_MEMORY, false);
    if (self->row->type->reset != NULL) {
        self->row->type->reset(self);
    }
}

static void reset_block(peripheral *block)
{
    unit_reset((unit *)block);
}

static void poll_unit(peripheral *block)
{
    unit *self = (unit *)block;
    if (self->row->type->poll != NULL) {
        self->row->type->poll(self);
    }
}

void add_unit(stm32 *chip, const unit_row *row)
{
    static const peripheral_type type = {read_unit, write_unit, reset_block, poll_unit};
    if (row->type == NULL) {
        add_peripheral(chip->owner, sizeof(peripheral), row->name, row->base, UNIT_BYTES, NULL);
        return;
    }
    unit *self = add_peripheral(chip->owner, row->type->struct_size, row->name, row->base,
                                UNIT_BYTES, &type);
    self->chip = chip;
    self->row = row;
    chip->all_units[chip->unit_count++] = self;
    if (row->id < UNIT_COUNT) {
        chip->units[row->id] = self;
    }
}

static int interrupt_of(const unit *self, int line)
{
    return line == 0 ? self->row->interrupt : self->row->second_interrupt;
}

void unit_set_interrupt(unit *self, int line, bool is_high)
{
    int interrupt = interrupt_of(self, line);
    if (self->is_interrupting[line] == is_high || interrupt == NO_INTERRUPT) {
        return;
    }
    self->is_interrupting[line] = is_high;
    /* Some timers share an interrupt. */
    for (size_t i = 0; !is_high && i < self->chip->unit_count; i++) {
        const unit *other = self->chip->all_units[i];
        for (int other_line = 0; other_line < 2; other_line++) {
            is_high |=
                other->is_interrupting[other_line] && interrupt_of(other, other_line) == interrupt;
        }
    }
    machine_set_interrupt(unit_machine(self), (unsigned)interrupt, is_high);
}

void unit_request_dma(unit *self, dma_direction direction, bool is_wanted)
{
    stm32 *chip = self->chip;
    if (self->row->id > UNIT_ADC1) {
        return;
    }
    uint32_t before = chip->dma_requests[direction];
    chip->dma_requests[direction] = with_bits(before, BIT(self->row->id), is_wanted);
    if (chip->dma_requests[direction] > before) {
        timer_start(chip->owner, &chip->serve_dma, 0);
    }
}
