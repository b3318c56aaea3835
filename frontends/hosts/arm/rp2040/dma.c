/* The DMA controller (2.5). A channel moves items for as long as its request is high. Where no FIFO
 * ever fills, it moves a burst and then rests for as long as that burst would take. */
#include "hosts/arm/machine/address_space.h"
#include "hosts/arm/machine/clock.h"
#include "hosts/arm/machine/nvic.h"
#include "hosts/arm/rp2040/block.h"
#include "hosts/arm/rp2040/block_types.h"
#include "hosts/arm/rp2040/pwm.h"

enum { CHANNELS = 12, CHANNEL_BYTES = 0x40 };
enum { INTR = 0x400, INTE0 = 0x404, INTS0 = 0x40C, INTE1 = 0x414, INTS1 = 0x41C };
enum { TIMER0 = 0x420, MULTI_CHAN_TRIGGER = 0x430, CHAN_ABORT = 0x444 };
enum { DREQ_TIMER0 = 0x3B, DREQ_PERMANENT = 0x3F, DMA_IRQ_0 = 11, BURST = 32 };

#define EN BIT(0)
#define INCR_READ BIT(4)
#define INCR_WRITE BIT(5)
#define RING_SEL BIT(10)
#define IRQ_QUIET BIT(21)
#define BSWAP BIT(22)
#define BUSY BIT(24)
#define CTRL_SETTINGS (BUSY - 1)
/* A guess at how long a PIO program takes over one word. */
#define PIO_ITEM_TIME (10 * OLEDSIM_US)

/* A channel's four registers appear in four orders, and the last of each starts it (2.5.2.1). */
typedef enum { READ_ADDR, WRITE_ADDR, TRANS_COUNT, CTRL, CHANNEL_REGISTERS } channel_register;

static const channel_register aliases[] = {
    READ_ADDR, WRITE_ADDR,  TRANS_COUNT, CTRL,       CTRL, READ_ADDR,  WRITE_ADDR,  TRANS_COUNT,
    CTRL,      TRANS_COUNT, READ_ADDR,   WRITE_ADDR, CTRL, WRITE_ADDR, TRANS_COUNT, READ_ADDR};

typedef struct {
    uint32_t registers[CHANNEL_REGISTERS]; /* TRANS_COUNT is what the next start loads */
    uint32_t left;
    oledsim_time rests_until;
} channel;

typedef struct {
    block base;
    channel channels[CHANNELS];
} dma;

static void update_interrupts(dma *self)
{
    machine *owner = block_machine(&self->base);
    uint32_t raw = REG(self, INTR);
    machine_set_interrupt(owner, DMA_IRQ_0, block_interrupt_status(&self->base, raw, INTE0));
    machine_set_interrupt(owner, DMA_IRQ_0 + 1, block_interrupt_status(&self->base, raw, INTE1));
}

static void start_channel(dma *self, unsigned number)
{
    channel *started = &self->channels[number];
    if ((started->registers[CTRL] & (EN | BUSY)) == EN && started->registers[TRANS_COUNT] > 0) {
        started->registers[CTRL] |= BUSY;
        started->left = started->registers[TRANS_COUNT];
        timer_start(block_machine(&self->base), &self->base.chip->serve_dma, 0);
    }
}

static uint32_t next_address(uint32_t address, unsigned size, uint32_t ring_bits)
{
    uint32_t moving = ring_bits > 0 ? BIT(ring_bits) - 1 : UINT32_MAX;
    return (address & ~moving) | ((address + size) & moving);
}

static void move_item(dma *self, channel *mover)
{
    machine *owner = block_machine(&self->base);
    uint32_t control = mover->registers[CTRL];
    unsigned size = bit_field(control, 2, 2) < 2 ? 1 + bit_field(control, 2, 2) : 4;
    uint32_t ring_bits = bit_field(control, 6, 4);
    uint32_t from = mover->registers[READ_ADDR];
    uint32_t to = mover->registers[WRITE_ADDR];
    if (control & INCR_READ) {
        mover->registers[READ_ADDR] = next_address(from, size, control & RING_SEL ? 0 : ring_bits);
    }
    if (control & INCR_WRITE) {
        mover->registers[WRITE_ADDR] = next_address(to, size, control & RING_SEL ? ring_bits : 0);
    }
    mover->left--;
    uint32_t item = machine_read(owner, from, size);
    machine_write(owner, to, size,
                  control & BSWAP ? __builtin_bswap32(item) >> (32 - 8 * size) : item);
}

static void finish_channel(dma *self, unsigned number)
{
    uint32_t *control = &self->channels[number].registers[CTRL];
    *control &= ~BUSY;
    REG(self, INTR) |= *control & IRQ_QUIET ? 0 : BIT(number);
    update_interrupts(self);
    uint32_t next = bit_field(*control, 11, 4);
    if (next != number && next < CHANNELS) {
        start_channel(self, next);
    }
}

/* How long one item takes where a clock sets the pace, and 0 where a peripheral's request does. */
static oledsim_time item_time(dma *self, uint32_t request)
{
    machine *owner = block_machine(&self->base);
    if (request == DREQ_PERMANENT) {
        return owner->cycle_time;
    }
    if (request >= DREQ_TIMER0) {
        uint32_t fraction = REG(self, TIMER0 + 4 * (request - DREQ_TIMER0));
        return clock_duration(fraction & 0xFFFF, owner->cpu_hz * (fraction >> 16));
    }
    if (request >= DREQ_PWM0 && request < DREQ_PWM0 + PWM_SLICES) {
        return rp_pwm_period(self->base.chip, request - DREQ_PWM0);
    }
    return 0;
}

/* Gives the time at which the channel can go on by itself, or OLEDSIM_NEVER. */
static oledsim_time serve_channel(dma *self, unsigned number)
{
    rp2040 *chip = self->base.chip;
    channel *mover = &self->channels[number];
    if ((mover->registers[CTRL] & (EN | BUSY)) != (EN | BUSY)) {
        return OLEDSIM_NEVER;
    }
    if (mover->rests_until > chip->owner->now) {
        return mover->rests_until;
    }
    uint32_t request = bit_field(mover->registers[CTRL], 15, 6);
    oledsim_time pace = item_time(self, request);
    oledsim_time moved = 0;
    while (moved < BURST && mover->left > 0 && (pace > 0 || (chip->dma_requests >> request & 1))) {
        move_item(self, mover);
        moved++;
    }
    pace = request < DREQ_SPI0_TX ? PIO_ITEM_TIME : pace;
    mover->rests_until = chip->owner->now + moved * (pace > 0 ? pace : 1);
    if (mover->left == 0) {
        finish_channel(self, number);
    }
    return moved == BURST || mover->left == 0 ? mover->rests_until : OLEDSIM_NEVER;
}

static void serve_channels(void *context)
{
    dma *self = context;
    rp2040 *chip = self->base.chip;
    oledsim_time soonest = OLEDSIM_NEVER;
    for (unsigned number = 0; number < CHANNELS && !chip->owner->has_crashed; number++) {
        oledsim_time next = serve_channel(self, number);
        soonest = next < soonest ? next : soonest;
    }
    /* What was started meanwhile is served a little later, so that time always moves on. */
    if (chip->serve_dma.is_running) {
        timer_start(chip->owner, &chip->serve_dma, 4 * chip->owner->cycle_time);
    } else if (soonest != OLEDSIM_NEVER) {
        timer_start_at(chip->owner, &chip->serve_dma, soonest);
    }
}

static uint32_t read_dma(block *base, uint32_t offset)
{
    dma *self = (dma *)base;
    if (offset < CHANNELS * CHANNEL_BYTES) {
        const channel *asked = &self->channels[offset / CHANNEL_BYTES];
        channel_register which = aliases[offset % CHANNEL_BYTES / 4];
        return which == TRANS_COUNT ? asked->left : asked->registers[which];
    }
    if (offset == INTS0 || offset == INTS1) {
        return block_interrupt_status(base, REG(self, INTR), offset == INTS0 ? INTE0 : INTE1);
    }
    return REG(self, offset);
}

static void write_channel(dma *self, unsigned number, unsigned word, uint32_t value)
{
    uint32_t *registers = self->channels[number].registers;
    channel_register which = aliases[word];
    registers[which] = which == CTRL ? (registers[CTRL] & BUSY) | (value & CTRL_SETTINGS) : value;
    bool is_trigger = word % CHANNEL_REGISTERS == CHANNEL_REGISTERS - 1;
    if (is_trigger && value != 0) {
        start_channel(self, number);
    } else if (is_trigger && (registers[CTRL] & IRQ_QUIET)) {
        REG(self, INTR) |= BIT(number); /* A zero marks the end of a chain (2.5.2.3). */
    } else if (registers[CTRL] & BUSY) {
        timer_start(block_machine(&self->base), &self->base.chip->serve_dma, 0);
    }
}

static void write_dma(block *base, uint32_t offset, uint32_t value)
{
    dma *self = (dma *)base;
    if (offset < CHANNELS * CHANNEL_BYTES) {
        write_channel(self, offset / CHANNEL_BYTES, offset % CHANNEL_BYTES / 4, value);
    } else if (offset == INTR || offset == INTS0 || offset == INTS1) {
        REG(self, INTR) &= ~base->written_bits;
    } else if (offset == MULTI_CHAN_TRIGGER || offset == CHAN_ABORT) {
        for (unsigned number = 0; number < CHANNELS; number++) {
            if ((value & BIT(number)) && offset == CHAN_ABORT) {
                self->channels[number].registers[CTRL] &= ~BUSY;
            } else if (value & BIT(number)) {
                start_channel(self, number);
            }
        }
    } else {
        REG(self, offset) = value;
    }
    update_interrupts(self);
}

static void reset_dma(block *base)
{
    dma *self = (dma *)base;
    block_reset_timer(base, &base->chip->serve_dma, serve_channels);
    for (unsigned number = 0; number < CHANNELS; number++) {
        self->channels[number] = (channel){0};
    }
    update_interrupts(self);
}

const block_type rp_dma_type = {.struct_size = sizeof(dma),
                                .read = read_dma,
                                .write = write_dma,
                                .reset = reset_dma,
                                .aliases_use_read = true};
