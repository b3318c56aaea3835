/* The SSI and the flash chip behind it (4.10), as far as the second boot stage and the SDK's
 * flash_do_cmd need them. Erasing and programming go through the boot ROM. */
#include "hosts/arm/machine/waits.h"
#include "hosts/arm/rp2040/block.h"
#include "hosts/arm/rp2040/block_types.h"

enum { SSIENR = 0x08, RXFLR = 0x24, SR = 0x28, DR0 = 0x60 };
enum { XIP_STAT = 0x08 };
enum { READ_JEDEC_ID = 0x9F, FIFO_DEPTH = 16 };

#define READY_TO_SEND (BIT(1) | BIT(2)) /* TFNF and TFE */
#define RFNE BIT(3)
#define FLUSH_READY_AND_FIFO_EMPTY 0x3U
/* As a status register, this says that quad mode is on and that no write is under way. */
#define ANY_OTHER_ANSWER 0x02U

typedef struct {
    block base;
    fifo answers;
    uint8_t command;
    unsigned position; /* bytes since the flash was selected */
} flash_port;

static uint32_t read_port(block *base, uint32_t offset)
{
    flash_port *self = (flash_port *)base;
    if (offset == DR0) {
        note_change(block_machine(base));
        return fifo_pop(&self->answers);
    }
    if (offset == SR) {
        return READY_TO_SEND | (self->answers.count > 0 ? RFNE : 0);
    }
    return offset == RXFLR ? self->answers.count : REG(self, offset);
}

static void begin_command(block *base)
{
    flash_port *self = (flash_port *)base;
    self->answers.count = 0;
    self->position = 0;
}

static void write_port(block *base, uint32_t offset, uint32_t value)
{
    static const uint8_t jedec_id[] = {0, 0xEF, 0x40, 0x15}; /* the Pico's W25Q16 */
    flash_port *self = (flash_port *)base;
    REG(self, offset) = value;
    if (offset == SSIENR) {
        begin_command(base);
    } else if (offset == DR0) {
        self->command = self->position == 0 ? (uint8_t)value : self->command;
        bool is_id = self->command == READ_JEDEC_ID && self->position < sizeof jedec_id;
        fifo_push(&self->answers, FIFO_DEPTH, is_id ? jedec_id[self->position] : ANY_OTHER_ANSWER);
        self->position++;
    }
}

const block_type rp_flash_port_type = {.struct_size = sizeof(flash_port),
                                       .read = read_port,
                                       .write = write_port,
                                       .reset = begin_command};

/* Firmware writes to these only to move the flash's chip select. */
static void write_pins(block *self, uint32_t offset, uint32_t value)
{
    REG(self, offset) = value;
    begin_command(self->chip->blocks[BLOCK_FLASH_PORT]);
}

const block_type rp_flash_pins_type = {.struct_size = sizeof(block), .write = write_pins};

static uint32_t read_cache(block *self, uint32_t offset)
{
    return offset == XIP_STAT ? FLUSH_READY_AND_FIFO_EMPTY : REG(self, offset);
}

const block_type rp_flash_cache_type = {.struct_size = sizeof(block), .read = read_cache};
