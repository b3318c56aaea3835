/* The I2C interface as a master (RM0008 26.3.3).
 *
 * The bus does one step at a time: a START, a byte or a STOP. When a step ends, or firmware
 * touches a register, begin_next_step decides what follows. Between steps the controller holds SCL
 * low, as the real one does, until firmware has dealt with the flags. */
#include "hosts/arm/machine/clock.h"
#include "hosts/arm/machine/waits.h"
#include "hosts/arm/stm32/unit.h"
#include "hosts/arm/stm32/unit_types.h"

enum { CR1 = 0x00, CR2 = 0x04, DR = 0x10, SR1 = 0x14, SR2 = 0x18, CCR = 0x1C };

enum { PE = 1 << 0, START = 1 << 8, STOP = 1 << 9, ACK = 1 << 10, POS = 1 << 11, SWRST = 1 << 15 };
enum { ITERREN = 1 << 8, ITEVTEN = 1 << 9, ITBUFEN = 1 << 10, DMAEN = 1 << 11 };
enum { SB = 1 << 0, ADDR = 1 << 1, BTF = 1 << 2, RXNE = 1 << 6, TXE = 1 << 7, AF = 1 << 10 };
enum { MSL = 1 << 0, BUSY = 1 << 1, TRA = 1 << 2 };
enum { FAST_MODE = 1 << 15, DUTY_16_9 = 1 << 14 };

#define PERIODS_PER_BYTE 9

typedef enum { STEP_START, STEP_ADDRESS, STEP_SEND, STEP_RECEIVE, STEP_STOP } bus_step;

typedef struct {
    unit base;
    timer step_end;
    bus_step step;
    uint8_t shifted;
    bool has_byte_to_send; /* in DR */
    bool holds_byte;       /* one was received while DR was still full */
    bool wants_byte;       /* the last one was acknowledged, so the other side sends on */
    bool earlier_ack;      /* ACK as it was a byte ago, which is what counts under POS */
} i2c;

static unsigned controller_of(const i2c *self)
{
    return self->base.row->id - UNIT_I2C1;
}

/* RM0008 26.6.8. The real period is longer by the rise time, which depends on the board. */
static oledsim_time scl_period(i2c *self)
{
    uint32_t ccr = REG(self, CCR);
    unsigned parts = (ccr & FAST_MODE) == 0 ? 2 : ccr & DUTY_16_9 ? 25 : 3;
    uint32_t count = bit_field(ccr, 0, 12);
    return clock_duration(parts * (count > 0 ? count : 1), unit_bus_hz(&self->base));
}

static void begin_step(i2c *self, bus_step step)
{
    machine *owner = unit_machine(&self->base);
    oledsim_time period = scl_period(self);
    bool is_byte = step != STEP_START && step != STEP_STOP;
    self->step = step;
    board_i2c_set_clock(owner->wires, controller_of(self), period);
    timer_start(owner, &self->step_end, is_byte ? PERIODS_PER_BYTE * period : period);
}

static void begin_next_step(i2c *self)
{
    uint32_t control = REG(self, CR1);
    uint32_t status = REG(self, SR1);
    bool is_master = REG(self, SR2) & MSL;
    if (self->step_end.is_running || (control & PE) == 0) {
        return;
    }
    /* A read always takes its first byte, even if the STOP was asked for along with the address. */
    bool owes_byte = self->wants_byte && self->step == STEP_ADDRESS;
    if (is_master && (control & STOP) && !owes_byte) {
        begin_step(self, STEP_STOP);
    } else if ((control & START) && !owes_byte) {
        begin_step(self, STEP_START);
    } else if (!is_master || (status & (SB | ADDR | AF))) {
        return;
    } else if (self->has_byte_to_send && (REG(self, SR2) & TRA)) {
        self->shifted = (uint8_t)REG(self, DR);
        self->has_byte_to_send = false;
        REG(self, SR1) |= TXE;
        begin_step(self, STEP_SEND);
    } else if (self->wants_byte && !self->holds_byte) {
        begin_step(self, STEP_RECEIVE);
    }
}

static void update(i2c *self)
{
    begin_next_step(self);
    uint32_t enables = REG(self, CR2);
    uint32_t status = REG(self, SR1);
    uint32_t events = SB | ADDR | BTF | (enables & ITBUFEN ? TXE | RXNE : 0);
    bool uses_dma = (enables & DMAEN) && (status & ADDR) == 0;
    unit_set_interrupt(&self->base, 0, (enables & ITEVTEN) && (status & events));
    unit_set_interrupt(&self->base, 1, (enables & ITERREN) && (status & AF));
    unit_request_dma(&self->base, FROM_MEMORY, uses_dma && (status & TXE));
    unit_request_dma(&self->base, TO_MEMORY, uses_dma && (status & RXNE));
}

static void stop_sending(i2c *self)
{
    if (REG(self, SR2) & TRA) {
        REG(self, SR1) &= ~(uint32_t)(TXE | BTF);
    }
    REG(self, SR2) &= ~(uint32_t)TRA;
    self->has_byte_to_send = false;
    self->wants_byte = false;
}

static void end_address(i2c *self, machine *owner)
{
    bool is_read = self->shifted & 1;
    if (!board_i2c_start(owner->wires, controller_of(self), owner->now, self->shifted >> 1U,
                         is_read)) {
        REG(self, SR1) |= AF;
        return;
    }
    REG(self, SR1) |= is_read ? ADDR : ADDR | TXE;
    REG(self, SR2) |= is_read ? 0 : TRA;
    self->wants_byte = is_read;
    self->earlier_ack = REG(self, CR1) & ACK;
}

static void end_received_byte(i2c *self, machine *owner)
{
    self->shifted = board_i2c_receive(owner->wires, controller_of(self), owner->now);
    bool ack = REG(self, CR1) & ACK;
    self->wants_byte = REG(self, CR1) & POS ? self->earlier_ack : ack;
    self->earlier_ack = ack;
    self->holds_byte = REG(self, SR1) & RXNE;
    if (!self->holds_byte) {
        REG(self, DR) = self->shifted;
    }
    REG(self, SR1) |= self->holds_byte ? BTF : RXNE;
}

static void end_transfer(i2c *self)
{
    machine *owner = unit_machine(&self->base);
    board_i2c_stop(owner->wires, controller_of(self), clock_now(owner));
    stop_sending(self);
    REG(self, CR1) &= ~(uint32_t)STOP;
    REG(self, SR1) &= ~(uint32_t)(SB | ADDR);
    REG(self, SR2) = 0;
}

static void on_step_end(void *context)
{
    i2c *self = context;
    machine *owner = unit_machine(&self->base);
    switch (self->step) {
    case STEP_START:
        stop_sending(self);
        self->holds_byte = false;
        REG(self, CR1) &= ~(uint32_t)START;
        REG(self, SR1) = (REG(self, SR1) & ~(uint32_t)(BTF | RXNE)) | SB;
        REG(self, SR2) |= MSL | BUSY;
        break;
    case STEP_ADDRESS:
        end_address(self, owner);
        break;
    case STEP_SEND:
        if (!board_i2c_send(owner->wires, controller_of(self), owner->now, self->shifted)) {
            REG(self, SR1) |= AF;
        } else if (!self->has_byte_to_send) {
            REG(self, SR1) |= BTF;
        }
        break;
    case STEP_RECEIVE:
        end_received_byte(self, owner);
        break;
    case STEP_STOP:
        end_transfer(self);
        break;
    }
    update(self);
}

static uint32_t read_data(i2c *self)
{
    uint32_t value = REG(self, DR);
    REG(self, SR1) &= ~(uint32_t)(self->holds_byte ? BTF : BTF | RXNE);
    if (self->holds_byte) {
        REG(self, DR) = self->shifted;
        self->holds_byte = false;
    }
    return value;
}

static uint32_t read_i2c(unit *base, uint32_t offset)
{
    i2c *self = (i2c *)base;
    uint32_t value = offset == DR ? read_data(self) : REG(self, offset);
    if (offset == DR || (offset == SR2 && (REG(self, SR1) & ADDR))) {
        REG(self, SR1) &= offset == SR2 ? ~(uint32_t)ADDR : UINT32_MAX;
        note_change(unit_machine(base));
        update(self);
    } else if (offset == SR1 || offset == SR2) {
        /* With room in DR, firmware may be about to refill it, so the byte is not skipped. */
        bool could_refill = (REG(self, SR1) & TXE) && (REG(self, CR1) & STOP) == 0;
        if (!could_refill) {
            note_status_read(unit_machine(base), &self->step_end);
        }
    }
    return value;
}

static void write_data(i2c *self, uint32_t value)
{
    REG(self, DR) = value & 0xFF;
    if (REG(self, SR1) & SB) {
        REG(self, SR1) &= ~(uint32_t)SB;
        self->shifted = (uint8_t)value;
        begin_step(self, STEP_ADDRESS);
    } else {
        REG(self, SR1) &= ~(uint32_t)(TXE | BTF);
        self->has_byte_to_send = true;
    }
}

static void write_control(i2c *self, uint32_t value)
{
    if (value & SWRST) {
        unit_reset(&self->base);
    }
    /* The real controller finishes what it is sending before it turns itself off. */
    if ((value & PE) == 0 && self->step_end.is_running) {
        timer_stop(unit_machine(&self->base), &self->step_end);
        on_step_end(self);
        timer_stop(unit_machine(&self->base), &self->step_end);
    }
    REG(self, CR1) = value;
    if ((value & PE) == 0) {
        end_transfer(self);
        REG(self, CR1) &= ~(uint32_t)(START | ACK);
        REG(self, SR1) = 0;
    } else if ((REG(self, SR2) & MSL) == 0 && (value & START) == 0) {
        REG(self, CR1) &= ~(uint32_t)STOP;
    } else if ((value & (START | STOP)) && (REG(self, SR2) & TRA)) {
        REG(self, SR1) &= ~(uint32_t)BTF;
    }
}

static void write_i2c(unit *base, uint32_t offset, uint32_t value)
{
    i2c *self = (i2c *)base;
    if (offset == DR) {
        write_data(self, value);
    } else if (offset == CR1) {
        write_control(self, value);
    } else if (offset == SR1) {
        REG(self, SR1) &= value | 0xFF; /* Only the error flags are cleared by writing 0. */
    } else if (offset != SR2) {
        REG(self, offset) = value;
    }
    update(self);
}

static void reset_i2c(unit *base)
{
    i2c *self = (i2c *)base;
    timer_stop(unit_machine(base), &self->step_end);
    self->step_end = (timer){.fire = on_step_end, .context = self};
    self->holds_byte = false;
    end_transfer(self);
}

const unit_type i2c_type = {sizeof(i2c), read_i2c, write_i2c, reset_i2c, NULL};
