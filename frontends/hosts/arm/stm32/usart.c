/* A USART (RM0008 27). All of them print to the board's serial port, and whichever has its
 * receiver on takes the input. A byte waits until the last one has been read, so none is lost. */
#include "hosts/arm/machine/clock.h"
#include "hosts/arm/machine/waits.h"
#include "hosts/arm/stm32/unit.h"
#include "hosts/arm/stm32/unit_types.h"

enum { SR = 0x00, DR = 0x04, BRR = 0x08, CR1 = 0x0C, CR3 = 0x14 };

/* Each of these flags has its interrupt enable at the same place in CR1. */
enum { IDLE = 1 << 4, RXNE = 1 << 5, TC = 1 << 6, TXE = 1 << 7 };
enum { RE = 1 << 2, TE = 1 << 3, UE = 1 << 13, OVER8 = 1 << 15 };
enum { DMAR = 1 << 6, DMAT = 1 << 7 };

#define BITS_PER_FRAME 10
#define SMALLEST_DIVIDER 16U

typedef struct {
    unit base;
    timer send_end, receive_end;
    uint8_t received;
    bool line_was_busy;
} usart;

static bool is_on(usart *self, uint32_t direction)
{
    return (REG(self, CR1) & (UE | direction)) == (UE | direction);
}

static oledsim_time frame_time(usart *self)
{
    uint32_t divider = bit_field(REG(self, BRR), 0, 16);
    divider = divider > SMALLEST_DIVIDER ? divider : SMALLEST_DIVIDER;
    double clocks_per_bit = REG(self, CR1) & OVER8 ? divider / 2.0 : divider;
    return clock_duration(BITS_PER_FRAME * clocks_per_bit, unit_bus_hz(&self->base));
}

static void update(usart *self)
{
    machine *owner = unit_machine(&self->base);
    if ((REG(self, SR) & TXE) == 0 && !self->send_end.is_running && is_on(self, TE)) {
        board_serial_write(owner->wires, &(uint8_t){(uint8_t)REG(self, DR)}, 1);
        REG(self, SR) |= TXE;
        timer_start(owner, &self->send_end, frame_time(self));
    }
    if (is_on(self, RE) && (REG(self, SR) & RXNE) == 0 && !self->receive_end.is_running &&
        (self->line_was_busy || board_serial_waiting(owner->wires) > 0)) {
        timer_start(owner, &self->receive_end, frame_time(self));
    }
    uint32_t status = REG(self, SR);
    unit_set_interrupt(&self->base, 0, status & REG(self, CR1) & (IDLE | RXNE | TC | TXE));
    unit_request_dma(&self->base, FROM_MEMORY, (status & TXE) && (REG(self, CR3) & DMAT));
    unit_request_dma(&self->base, TO_MEMORY, (status & RXNE) && (REG(self, CR3) & DMAR));
}

static void on_send_end(void *context)
{
    usart *self = context;
    REG(self, SR) |= REG(self, SR) & TXE ? TC : 0;
    update(self);
}

static void on_receive_end(void *context)
{
    usart *self = context;
    int byte = board_serial_read(unit_machine(&self->base)->wires);
    if (byte >= 0) {
        self->received = (uint8_t)byte;
        REG(self, SR) |= RXNE;
    } else if (self->line_was_busy) {
        REG(self, SR) |= IDLE;
    }
    self->line_was_busy = byte >= 0;
    update(self);
}

static uint32_t read_usart(unit *base, uint32_t offset)
{
    usart *self = (usart *)base;
    if (offset == SR && (REG(self, SR) & TXE) == 0) {
        note_status_read(unit_machine(base), &self->send_end);
    } else if (offset == DR) {
        REG(self, SR) &= ~(uint32_t)(RXNE | IDLE);
        note_change(unit_machine(base));
        update(self);
        return self->received;
    }
    return REG(self, offset);
}

static void write_usart(unit *base, uint32_t offset, uint32_t value)
{
    usart *self = (usart *)base;
    if (offset == SR) {
        REG(self, SR) &= value | IDLE | TXE;
    } else {
        REG(self, offset) = value;
    }
    if (offset == DR) {
        REG(self, SR) &= ~(uint32_t)(TXE | TC);
    }
    update(self);
}

static void reset_usart(unit *base)
{
    usart *self = (usart *)base;
    timer_stop(unit_machine(base), &self->send_end);
    timer_stop(unit_machine(base), &self->receive_end);
    self->send_end = (timer){.fire = on_send_end, .context = self};
    self->receive_end = (timer){.fire = on_receive_end, .context = self};
    self->line_was_busy = false;
    REG(self, SR) = TXE | TC;
}

static void poll_usart(unit *base)
{
    update((usart *)base);
}

const unit_type usart_type = {sizeof(usart), read_usart, write_usart, reset_usart, poll_usart};
