/* An I2C controller as a master (4.3).
 *
 * Firmware queues commands, each a byte to send or to read. The controller adds a START and the
 * address where the bus is free, the direction changes or a command asks for it, and a STOP where a
 * command asks for one. A byte that is not acknowledged empties the queue and ends the transfer. */
#include "hosts/arm/machine/clock.h"
#include "hosts/arm/machine/nvic.h"
#include "hosts/arm/machine/waits.h"
#include "hosts/arm/rp2040/block.h"
#include "hosts/arm/rp2040/block_types.h"

enum { CON = 0x00, TAR = 0x04, DATA_CMD = 0x10, SS_HCNT = 0x14, FS_HCNT = 0x1C };
enum { INTR_STAT = 0x2C, INTR_MASK = 0x30, RAW_INTR_STAT = 0x34, RX_TL = 0x38, TX_TL = 0x3C };
enum { CLR_INTR = 0x40, CLR_TX_ABRT = 0x54, CLR_STOP_DET = 0x60, CLR_START_DET = 0x64 };
enum { ENABLE = 0x6C, STATUS = 0x70, TXFLR = 0x74, RXFLR = 0x78, TX_ABRT_SOURCE = 0x80 };
enum { DMA_CR = 0x88, ENABLE_STATUS = 0x9C, FS_SPKLEN = 0xA0 };

enum { READ = 1 << 8, STOP = 1 << 9, RESTART = 1 << 10 }; /* in a command */
enum { RX_FULL = 1 << 2, TX_EMPTY = 1 << 4, TX_ABRT = 1 << 6 };
enum { STOP_DET = 1 << 9, START_DET = 1 << 10 };
enum { ADDRESS_REFUSED = 1 << 0, DATA_REFUSED = 1 << 3, USER_ABORT = 1 << 16 };
enum { ENABLED = 1 << 0, ABORT = 1 << 1, RDMAE = 1 << 0, TDMAE = 1 << 1, TX_EMPTY_CTRL = 1 << 8 };
enum { FIFO_DEPTH = 16, STANDARD_SPEED = 1, I2C0_IRQ = 23 };

typedef enum { STEP_ADDRESS, STEP_DATA, STEP_STOP } bus_step;

typedef struct {
    block base;
    fifo commands, received;
    timer step_end;
    bus_step step;
    uint32_t command; /* the one being done */
    bool holds_bus, is_addressed;
} i2c;

/* 4.3.14.1. The real period is longer by the rise and fall times, which depend on the board. */
static oledsim_time scl_period(i2c *self)
{
    uint32_t high = bit_field(REG(self, CON), 1, 2) == STANDARD_SPEED ? SS_HCNT : FS_HCNT;
    uint32_t cycles = bit_field(REG(self, high), 0, 16) + bit_field(REG(self, high + 4), 0, 16) +
                      bit_field(REG(self, FS_SPKLEN), 0, 8) + 8;
    return clock_duration(cycles, block_machine(&self->base)->cpu_hz);
}

static void begin_step(i2c *self, bus_step step)
{
    static const int periods[] = {[STEP_ADDRESS] = 10, [STEP_DATA] = 9, [STEP_STOP] = 1};
    machine *owner = block_machine(&self->base);
    self->step = step;
    board_i2c_set_clock(owner->wires, self->base.row->number, scl_period(self));
    timer_start(owner, &self->step_end, periods[step] * scl_period(self));
}

static void begin_next_command(i2c *self)
{
    if (self->step_end.is_running || self->commands.count == 0) {
        return;
    }
    uint32_t previous = self->command;
    self->command = fifo_pop(&self->commands);
    bool turns_round = (previous ^ self->command) & READ;
    bool continues = self->is_addressed && !turns_round && (self->command & RESTART) == 0;
    self->holds_bus = true;
    begin_step(self, continues ? STEP_DATA : STEP_ADDRESS);
}

static uint32_t raw_interrupts(i2c *self)
{
    bool is_sending = self->step_end.is_running && self->step != STEP_STOP;
    bool has_room = (REG(self, ENABLE) & ENABLED) && self->commands.count <= REG(self, TX_TL) &&
                    !(is_sending && (REG(self, CON) & TX_EMPTY_CTRL));
    return REG(self, RAW_INTR_STAT) | (has_room ? TX_EMPTY : 0) |
           (self->received.count > REG(self, RX_TL) ? RX_FULL : 0);
}

static void update(i2c *self)
{
    begin_next_command(self);
    unsigned number = self->base.row->number;
    machine_set_interrupt(block_machine(&self->base), I2C0_IRQ + number,
                          raw_interrupts(self) & REG(self, INTR_MASK));
    block_request_dma(&self->base, DREQ_I2C0_TX + 2 * number,
                      (REG(self, DMA_CR) & TDMAE) && self->commands.count < FIFO_DEPTH);
    block_request_dma(&self->base, DREQ_I2C0_TX + 2 * number + 1,
                      (REG(self, DMA_CR) & RDMAE) && self->received.count > 0);
}

static void abort_transfer(i2c *self, uint32_t reason)
{
    REG(self, RAW_INTR_STAT) |= TX_ABRT;
    REG(self, TX_ABRT_SOURCE) |= reason;
    self->commands.count = 0;
    if (self->holds_bus) {
        begin_step(self, STEP_STOP);
    }
}

static void end_data(i2c *self, machine *owner, unsigned number)
{
    if (self->command & READ) {
        fifo_push(&self->received, FIFO_DEPTH, board_i2c_receive(owner->wires, number, owner->now));
    } else if (!board_i2c_send(owner->wires, number, owner->now, (uint8_t)self->command)) {
        abort_transfer(self, DATA_REFUSED);
    }
    if (self->command & STOP) {
        begin_step(self, STEP_STOP);
    }
}

static void on_step_end(void *context)
{
    i2c *self = context;
    machine *owner = block_machine(&self->base);
    unsigned number = self->base.row->number;
    if (self->step == STEP_ADDRESS) {
        REG(self, RAW_INTR_STAT) |= START_DET;
        self->is_addressed = board_i2c_start(owner->wires, number, owner->now,
                                             bit_field(REG(self, TAR), 0, 7), self->command & READ);
        if (self->is_addressed) {
            begin_step(self, STEP_DATA);
        } else {
            abort_transfer(self, ADDRESS_REFUSED);
        }
    } else if (self->step == STEP_DATA) {
        end_data(self, owner, number);
    } else {
        board_i2c_stop(owner->wires, number, owner->now);
        REG(self, RAW_INTR_STAT) |= STOP_DET;
        self->holds_bus = false;
        self->is_addressed = false;
    }
    update(self);
}

static uint32_t status_of(const i2c *self)
{
    return (self->holds_bus ? BIT(0) | BIT(5) : 0) |
           (self->commands.count < FIFO_DEPTH ? BIT(1) : 0) |
           (self->commands.count == 0 ? BIT(2) : 0) | (self->received.count > 0 ? BIT(3) : 0);
}

/* Reading DATA_CMD or a CLR register changes something. */
static uint32_t read_with_effect(i2c *self, uint32_t offset)
{
    uint32_t cleared = offset == CLR_INTR        ? UINT32_MAX
                       : offset == CLR_TX_ABRT   ? TX_ABRT
                       : offset == CLR_STOP_DET  ? STOP_DET
                       : offset == CLR_START_DET ? START_DET
                                                 : 0;
    uint32_t value =
        offset == DATA_CMD ? fifo_pop(&self->received) : (REG(self, RAW_INTR_STAT) & cleared) != 0;
    if (offset == DATA_CMD || value != 0) {
        note_change(block_machine(&self->base));
    }
    REG(self, RAW_INTR_STAT) &= ~cleared;
    if (cleared & TX_ABRT) {
        REG(self, TX_ABRT_SOURCE) = 0;
    }
    update(self);
    return value;
}

static uint32_t read_i2c(block *base, uint32_t offset)
{
    i2c *self = (i2c *)base;
    if (offset == DATA_CMD || (offset >= CLR_INTR && offset < ENABLE)) {
        return read_with_effect(self, offset);
    }
    if (offset == RAW_INTR_STAT || (offset >= STATUS && offset <= RXFLR)) {
        note_status_read(block_machine(base), &self->step_end);
    }
    switch (offset) {
    case INTR_STAT:
        return raw_interrupts(self) & REG(self, INTR_MASK);
    case RAW_INTR_STAT:
        return raw_interrupts(self);
    case STATUS:
        return status_of(self);
    case TXFLR:
        return self->commands.count;
    case RXFLR:
        return self->received.count;
    case ENABLE_STATUS:
        return REG(self, ENABLE) & ENABLED;
    default:
        return REG(self, offset);
    }
}

static void write_i2c(block *base, uint32_t offset, uint32_t value)
{
    i2c *self = (i2c *)base;
    bool is_enabled = REG(self, ENABLE) & ENABLED;
    if (offset == DATA_CMD) {
        if (is_enabled && (REG(self, RAW_INTR_STAT) & TX_ABRT) == 0) {
            fifo_push(&self->commands, FIFO_DEPTH, value);
        }
    } else if (offset == ENABLE) {
        REG(self, ENABLE) = value & ENABLED;
        if ((value & ABORT) && is_enabled) {
            abort_transfer(self, USER_ABORT);
        } else if ((value & ENABLED) == 0) {
            /* The SDK does this before every transfer, even one that follows without a STOP. */
            self->commands.count = 0;
            self->received.count = 0;
            REG(self, RAW_INTR_STAT) = 0;
            REG(self, TX_ABRT_SOURCE) = 0;
        }
    } else if (offset != RAW_INTR_STAT) {
        self->is_addressed &= offset != TAR || value == REG(self, TAR);
        REG(self, offset) = value;
    }
    update(self);
}

static void reset_i2c(block *base)
{
    i2c *self = (i2c *)base;
    machine *owner = block_machine(base);
    board_i2c_stop(owner->wires, base->row->number, clock_now(owner));
    block_reset_timer(base, &self->step_end, on_step_end);
    self->commands.count = 0;
    self->received.count = 0;
    self->holds_bus = false;
    self->is_addressed = false;
    REG(self, CON) = 0x65;
    REG(self, SS_HCNT) = 0x28;
    REG(self, SS_HCNT + 4) = 0x2F;
    REG(self, FS_HCNT) = 0x06;
    REG(self, FS_HCNT + 4) = 0x0D;
    REG(self, INTR_MASK) = 0x8FF;
    REG(self, FS_SPKLEN) = 7;
    update(self);
}

const block_type rp_i2c_type = {
    .struct_size = sizeof(i2c), .read = read_i2c, .write = write_i2c, .reset = reset_i2c};
