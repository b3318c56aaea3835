/* A UART (4.2). Both print to the board's serial port, and whichever has its receiver on takes the
 * input. A byte waits until the last one has been read, so none is lost. */
#include "hosts/arm/machine/clock.h"
#include "hosts/arm/machine/nvic.h"
#include "hosts/arm/machine/waits.h"
#include "hosts/arm/rp2040/block.h"
#include "hosts/arm/rp2040/block_types.h"

enum { DR = 0x00, FR = 0x18, IBRD = 0x24, FBRD = 0x28, CR = 0x30 };
enum { IMSC = 0x38, RIS = 0x3C, MIS = 0x40, ICR = 0x44, DMACR = 0x48 };

enum { BUSY = 1 << 3, RXFE = 1 << 4, TXFF = 1 << 5, TXFE = 1 << 7 };
enum { UARTEN = 1 << 0, TXE = 1 << 8, RXE = 1 << 9 };
enum { RX_INTERRUPTS = 1 << 4 | 1 << 6, TX_INTERRUPT = 1 << 5 };
enum { RXDMAE = 1 << 0, TXDMAE = 1 << 1 };
enum { FIFO_DEPTH = 32, BITS_PER_FRAME = 10, UART0_IRQ = 20 };

typedef struct {
    block base;
    unsigned unsent;     /* Bytes are printed as they are written, and then only take their time. */
    unsigned idle_looks; /* reads of the flags, with nothing to send, since the last write */
    bool has_byte, is_read_by_firmware;
    timer send_end, receive_end;
} uart;

static oledsim_time frame_time(uart *self)
{
    double divider = bit_field(REG(self, IBRD), 0, 16) + bit_field(REG(self, FBRD), 0, 6) / 64.0;
    return clock_duration(BITS_PER_FRAME * 16 * (divider > 1 ? divider : 1),
                          self->base.chip->peripheral_hz);
}

/* The SDK turns on a UART's receiver even if it only prints, and the input may be meant for USB. */
static bool wants_input(uart *self)
{
    bool listens = self->is_read_by_firmware || (REG(self, IMSC) & RX_INTERRUPTS);
    return listens && !self->has_byte && (REG(self, CR) & (UARTEN | RXE)) == (UARTEN | RXE);
}

static void update(uart *self)
{
    machine *owner = block_machine(&self->base);
    unsigned number = self->base.row->number;
    if (self->unsent > 0 && !self->send_end.is_running) {
        timer_start(owner, &self->send_end, frame_time(self));
    }
    if (wants_input(self) && !self->receive_end.is_running && board_serial_waiting(owner->wires)) {
        timer_start(owner, &self->receive_end, frame_time(self));
    }
    machine_set_interrupt(owner, UART0_IRQ + number, REG(self, RIS) & REG(self, IMSC));
    block_request_dma(&self->base, DREQ_UART0_TX + 2 * number,
                      (REG(self, DMACR) & TXDMAE) && self->unsent < FIFO_DEPTH);
    block_request_dma(&self->base, DREQ_UART0_TX + 2 * number + 1,
                      (REG(self, DMACR) & RXDMAE) && self->has_byte);
}

static void on_send_end(void *context)
{
    uart *self = context;
    REG(self, RIS) |= --self->unsent == 0 ? TX_INTERRUPT : 0;
    update(self);
}

static void on_receive_end(void *context)
{
    uart *self = context;
    int byte = board_serial_read(block_machine(&self->base)->wires);
    if (byte >= 0) {
        REG(self, DR) = (uint32_t)byte;
        REG(self, RIS) |= RX_INTERRUPTS;
        self->has_byte = true;
    }
    update(self);
}

static uint32_t read_uart(block *base, uint32_t offset)
{
    uart *self = (uart *)base;
    if (offset == FR) {
        /* With nothing to send, a second look at the flags can only be for input. */
        self->is_read_by_firmware |= self->unsent == 0 && ++self->idle_looks > 1;
        if (self->unsent >= FIFO_DEPTH) {
            note_status_read(block_machine(base), &self->send_end);
        }
        return (self->unsent > 0 ? BUSY : TXFE) | (self->unsent >= FIFO_DEPTH ? TXFF : 0) |
               (self->has_byte ? 0 : RXFE);
    }
    if (offset == DR) {
        self->has_byte = false;
        REG(self, RIS) &= ~(uint32_t)RX_INTERRUPTS;
        note_change(block_machine(base));
        update(self);
    }
    return offset == MIS ? REG(self, RIS) & REG(self, IMSC) : REG(self, offset);
}

static void write_uart(block *base, uint32_t offset, uint32_t value)
{
    uart *self = (uart *)base;
    self->idle_looks = 0;
    if (offset == ICR) {
        REG(self, RIS) &= ~base->written_bits;
    } else if (offset != DR) {
        REG(self, offset) = value;
    } else if ((REG(self, CR) & (UARTEN | TXE)) == (UARTEN | TXE) && self->unsent <= FIFO_DEPTH) {
        board_serial_write(block_machine(base)->wires, &(uint8_t){(uint8_t)value}, 1);
        REG(self, RIS) &= ~(uint32_t)TX_INTERRUPT;
        self->unsent++;
    }
    update(self);
}

static void reset_uart(block *base)
{
    uart *self = (uart *)base;
    block_reset_timer(base, &self->send_end, on_send_end);
    block_reset_timer(base, &self->receive_end, on_receive_end);
    self->unsent = 0;
    self->has_byte = false;
    self->is_read_by_firmware = false;
    REG(self, CR) = TXE | RXE;
    update(self);
}

static void poll_uart(block *base)
{
    update((uart *)base);
}

const block_type rp_uart_type = {.struct_size = sizeof(uart),
                                 .read = read_uart,
                                 .write = write_uart,
                                 .reset = reset_uart,
                                 .poll = poll_uart};
