/* An SPI controller as a master (4.4). Nothing drives MISO, so it reads as zeros. */
#include "hosts/arm/machine/clock.h"
#include "hosts/arm/machine/nvic.h"
#include "hosts/arm/machine/waits.h"
#include "hosts/arm/rp2040/block.h"
#include "hosts/arm/rp2040/block_types.h"
#include "hosts/arm/rp2040/gpio.h"

enum { CR0 = 0x00, CR1 = 0x04, DR = 0x08, SR = 0x0C, CPSR = 0x10 };
enum { IMSC = 0x14, RIS = 0x18, MIS = 0x1C, DMACR = 0x24 };

enum { SPO = 1 << 6, SPH = 1 << 7, SSE = 1 << 1, SLAVE = 1 << 2 };
enum { TFE = 1 << 0, TNF = 1 << 1, RNE = 1 << 2, RFF = 1 << 3, BSY = 1 << 4 };
enum { RX_TIMEOUT = 1 << 1, RX_HALF_FULL = 1 << 2, TX_HALF_EMPTY = 1 << 3 };
enum { RXDMAE = 1 << 0, TXDMAE = 1 << 1 };
enum { FIFO_DEPTH = 8, SPI0_IRQ = 18 };

/* The pins that can be each controller's chip select. */
static const uint32_t select_pins[] = {0x00220022, 0x22002200};

typedef struct {
    block base;
    fifo to_send;
    unsigned received_count;
    timer word_end;
} spi;

/* In modes 0 and 2 the real one also rises between words, which does no harm to these panels. */
static void drive_select(spi *self, bool selects)
{
    rp2040 *chip = self->base.chip;
    unsigned number = self->base.row->number;
    if (chip->spi_selects[number] != selects) {
        chip->spi_selects[number] = selects;
        rp_gpio_refresh(chip, select_pins[number]);
    }
}

static void send_word(spi *self)
{
    machine *owner = block_machine(&self->base);
    uint32_t control = REG(self, CR0);
    uint32_t prescale = REG(self, CPSR) & 0xFE;
    uint32_t cycles = (prescale > 0 ? prescale : 256) * (bit_field(control, 8, 8) + 1);
    oledsim_time period = clock_duration(cycles, self->base.chip->peripheral_hz);
    unsigned bits = bit_field(control, 0, 4) + 1;
    unsigned mode = (control & SPO ? 2U : 0) | (control & SPH ? 1U : 0);
    spi_wave word = spi_wave_of(bit_field(fifo_pop(&self->to_send), 0, bits), bits, mode, false);
    drive_select(self, true);
    board_spi_send(owner->wires, self->base.row->number, clock_now(owner), period, &word);
    timer_start(owner, &self->word_end, bits * period);
}

static uint32_t raw_interrupts(const spi *self)
{
    bool has_stopped = self->received_count > 0 && !self->word_end.is_running;
    return (self->to_send.count <= FIFO_DEPTH / 2 ? TX_HALF_EMPTY : 0) |
           (self->received_count >= FIFO_DEPTH / 2 ? RX_HALF_FULL : 0) |
           (has_stopped ? RX_TIMEOUT : 0);
}

static void update(spi *self)
{
    unsigned number = self->base.row->number;
    if (!self->word_end.is_running) {
        if (self->to_send.count > 0 && (REG(self, CR1) & (SSE | SLAVE)) == SSE) {
            send_word(self);
        } else {
            drive_select(self, false);
        }
    }
    machine_set_interrupt(block_machine(&self->base), SPI0_IRQ + number,
                          raw_interrupts(self) & REG(self, IMSC));
    block_request_dma(&self->base, DREQ_SPI0_TX + 2 * number,
                      (REG(self, DMACR) & TXDMAE) && self->to_send.count < FIFO_DEPTH);
    block_request_dma(&self->base, DREQ_SPI0_TX + 2 * number + 1,
                      (REG(self, DMACR) & RXDMAE) && self->received_count > 0);
}

static void on_word_end(void *context)
{
    spi *self = context;
    self->received_count += self->received_count < FIFO_DEPTH;
    update(self);
}

static uint32_t status_of(const spi *self)
{
    return (self->to_send.count == 0 ? TFE : 0) | (self->to_send.count < FIFO_DEPTH ? TNF : 0) |
           (self->received_count > 0 ? RNE : 0) | (self->received_count == FIFO_DEPTH ? RFF : 0) |
           (self->word_end.is_running || self->to_send.count > 0 ? BSY : 0);
}

static uint32_t read_spi(block *base, uint32_t offset)
{
    spi *self = (spi *)base;
    switch (offset) {
    case DR:
        self->received_count -= self->received_count > 0;
        note_change(block_machine(base));
        update(self);
        return 0;
    case SR:
        note_status_read(block_machine(base), &self->word_end);
        return status_of(self);
    case RIS:
        return raw_interrupts(self);
    case MIS:
        return raw_interrupts(self) & REG(self, IMSC);
    default:
        return REG(self, offset);
    }
}

static void write_spi(block *base, uint32_t offset, uint32_t value)
{
    spi *self = (spi *)base;
    machine *owner = block_machine(base);
    if (offset == DR) {
        fifo_push(&self->to_send, FIFO_DEPTH, value);
    } else {
        REG(self, offset) = value;
        board_spi_set_idle(owner->wires, base->row->number, REG(self, CR0) & SPO);
        board_commit(owner->wires, clock_now(owner));
    }
    update(self);
}

static void reset_spi(block *base)
{
    spi *self = (spi *)base;
    block_reset_timer(base, &self->word_end, on_word_end);
    self->to_send.count = 0;
    self->received_count = 0;
    update(self);
}

const block_type rp_spi_type = {
    .struct_size = sizeof(spi), .read = read_spi, .write = write_spi, .reset = reset_spi};
