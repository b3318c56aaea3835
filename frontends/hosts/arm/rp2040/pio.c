/* A PIO block (3.7) that takes whatever it is sent and runs no programs. That is enough for
 * firmware that lights LEDs or plays sound beside the panel, but not for a panel that is on PIO. */
#include "hosts/arm/machine/address_space.h"
#include "hosts/arm/rp2040/block.h"
#include "hosts/arm/rp2040/block_types.h"

enum { CTRL = 0x00, FSTAT = 0x04, FDEBUG = 0x08, TXF0 = 0x10, RXF0 = 0x20, IRQ = 0x30 };
enum { MACHINES = 4, DREQS_PER_BLOCK = 8 };

#define ENABLE_BITS 0xFU
#define ALL_FIFOS_EMPTY 0x0F000F00U
#define ALL_MACHINES_STALLED 0x0F000000U

typedef struct {
    block base;
    bool was_named;
} pio;

static uint32_t read_pio(block *self, uint32_t offset)
{
    if (offset == FSTAT || offset == IRQ) {
        return read_unmodelled(&self->registers, offset);
    }
    return offset == FDEBUG ? ALL_MACHINES_STALLED : REG(self, offset);
}

static void write_pio(block *base, uint32_t offset, uint32_t value)
{
    pio *self = (pio *)base;
    if (offset == CTRL) {
        REG(self, CTRL) = value & ENABLE_BITS;
    } else if (offset > IRQ) {
        REG(self, offset) = value;
    } else if (offset >= TXF0 && offset < RXF0 && !self->was_named) {
        self->was_named = true;
        board_remark(block_machine(base)->wires, "what it sends through %s reaches no pin",
                     base->row->name);
    }
}

static void reset_pio(block *self)
{
    REG(self, FSTAT) = ALL_FIFOS_EMPTY;
    for (unsigned i = 0; i < MACHINES; i++) {
        block_request_dma(self, self->row->number * DREQS_PER_BLOCK + i, true);
    }
}

const block_type rp_pio_type = {
    .struct_size = sizeof(pio), .read = read_pio, .write = write_pio, .reset = reset_pio};
