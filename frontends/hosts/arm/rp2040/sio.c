#include "hosts/arm/rp2040/sio.h"

#include "hosts/arm/machine/clock.h"
#include "hosts/arm/machine/core.h"
#include "hosts/arm/machine/nvic.h"
#include "hosts/arm/machine/waits.h"
#include "hosts/arm/rp2040/block.h"
#include "hosts/arm/rp2040/block_types.h"
#include "hosts/arm/rp2040/gpio.h"

enum { CPUID = 0x00, GPIO_IN = 0x04, GPIO_HI_IN = 0x08, GPIO_OUT = 0x10, GPIO_OE = 0x20 };
enum { GPIO_END = 0x30, FIFO_ST = 0x50, FIFO_WR = 0x54, FIFO_RD = 0x58, SPINLOCK_ST = 0x5C };
enum { UDIVIDEND = 0x60, UDIVISOR = 0x64, SDIVIDEND = 0x68, SDIVISOR = 0x6C };
enum { QUOTIENT = 0x70, REMAINDER = 0x74, DIV_CSR = 0x78 };
enum { INTERPOLATORS = 0x80, SPINLOCKS = 0x100, SPINLOCKS_END = 0x180 };
enum { ASSIGN = 0x0, SET = 0x4, CLEAR = 0x8, TOGGLE = 0xC }; /* after GPIO_OUT or GPIO_OE */
enum { MAILBOX_DEPTH = 8, SIO_IRQ_PROC0 = 15 };

/* Core 0 launches core 1 by sending 0, 0, 1 and then these (2.8.2). */
enum { AWAITS_ZERO, AWAITS_ONE, AWAITS_VECTOR_TABLE, AWAITS_STACK, AWAITS_ENTRY };

#define FLASH_DESELECTED BIT(1) /* which also says that BOOTSEL is not pressed */
#define DIVIDER_READY BIT(0)
#define DIVIDER_DIRTY BIT(1)

typedef struct {
    uint32_t dividend, divisor, quotient, remainder;
    bool is_dirty;
} divider;

typedef struct {
    block base;
    fifo mailboxes[MAX_CORES]; /* by the core that reads it */
    divider dividers[MAX_CORES];
    uint32_t spinlocks;
    unsigned launch_step;
    uint32_t launch_table, launch_stack;
    bool has_named_interpolators;
} sio;

static unsigned caller_of(const sio *self)
{
    const core *cpu = block_machine(&self->base)->running;
    return cpu != NULL ? cpu->index : 0;
}

static void update_mailbox_interrupts(sio *self)
{
    for (unsigned i = 0; i < MAX_CORES; i++) {
        nvic_set_line(&block_machine(&self->base)->cores[i], SIO_IRQ_PROC0 + i,
                      self->mailboxes[i].count > 0);
    }
}

/* Until it is launched, core 1 runs the boot ROM, which sends every word back. */
static void follow_launch(sio *self, uint32_t word)
{
    fifo_push(&self->mailboxes[0], MAILBOX_DEPTH, word);
    unsigned step = self->launch_step;
    self->launch_step = word == 0 ? AWAITS_ONE : step + 1;
    if (word == 0) {
        return;
    }
    if (step == AWAITS_ZERO || (step == AWAITS_ONE && word != 1)) {
        self->launch_step = AWAITS_ZERO;
    } else if (step == AWAITS_VECTOR_TABLE) {
        self->launch_table = word;
    } else if (step == AWAITS_STACK) {
        self->launch_stack = word;
    } else if (step == AWAITS_ENTRY) {
        core_start(&block_machine(&self->base)->cores[1], self->launch_table, self->launch_stack,
                   word);
        self->launch_step = AWAITS_ZERO;
    }
}

static void send_word(sio *self, uint32_t word)
{
    machine *owner = block_machine(&self->base);
    unsigned receiver = 1 - caller_of(self);
    if (owner->cores[receiver].state == CORE_OFF) {
        follow_launch(self, word);
    } else {
        fifo_push(&self->mailboxes[receiver], MAILBOX_DEPTH, word);
    }
    update_mailbox_interrupts(self);
    clock_end_slice_by(owner, clock_now(owner));
}

void rp_sio_hold_second_core(rp2040 *chip, bool is_held)
{
    sio *self = (sio *)chip->blocks[BLOCK_SIO];
    chip->owner->cores[1].state = CORE_OFF;
    self->launch_step = AWAITS_ZERO;
    self->mailboxes[1].count = 0;
    if (!is_held) {
        fifo_push(&self->mailboxes[0], MAILBOX_DEPTH, 0);
    }
    update_mailbox_interrupts(self);
}

static void divide(divider *self, bool is_signed)
{
    int64_t dividend = is_signed ? (int32_t)self->dividend : (int64_t)self->dividend;
    int64_t divisor = is_signed ? (int32_t)self->divisor : (int64_t)self->divisor;
    self->quotient = (uint32_t)(divisor != 0 ? dividend / divisor : dividend < 0 ? 1 : -1);
    self->remainder = (uint32_t)(divisor != 0 ? dividend % divisor : dividend);
}

static uint32_t *divider_register(divider *self, uint32_t offset)
{
    if (offset >= QUOTIENT) {
        return offset == QUOTIENT ? &self->quotient : &self->remainder;
    }
    return offset == UDIVIDEND || offset == SDIVIDEND ? &self->dividend : &self->divisor;
}

static uint32_t read_divider(divider *self, uint32_t offset)
{
    if (offset >= DIV_CSR) {
        return DIVIDER_READY | (self->is_dirty ? DIVIDER_DIRTY : 0);
    }
    self->is_dirty &= offset != QUOTIENT;
    return *divider_register(self, offset);
}

static void write_divider(divider *self, uint32_t offset, uint32_t value)
{
    *divider_register(self, offset) = value;
    self->is_dirty = true;
    if (offset < QUOTIENT) {
        divide(self, offset >= SDIVIDEND);
    }
}

static uint32_t claim_spinlock(sio *self, uint32_t offset)
{
    uint32_t lock = BIT((offset - SPINLOCKS) / 4);
    uint32_t claimed = lock & ~self->spinlocks;
    self->spinlocks |= lock;
    return claimed;
}

static uint32_t read_mailbox(sio *self)
{
    uint32_t word = fifo_pop(&self->mailboxes[caller_of(self)]);
    note_change(block_machine(&self->base));
    update_mailbox_interrupts(self);
    return word;
}

static uint32_t read_sio(block *base, uint32_t offset)
{
    sio *self = (sio *)base;
    unsigned caller = caller_of(self);
    if (offset >= UDIVIDEND && offset < INTERPOLATORS) {
        return read_divider(&self->dividers[caller], offset);
    }
    if (offset >= SPINLOCKS && offset < SPINLOCKS_END) {
        return claim_spinlock(self, offset);
    }
    if (offset >= INTERPOLATORS && !self->has_named_interpolators) {
        self->has_named_interpolators = true;
        board_remark(block_machine(base)->wires,
                     "it reads SIO's interpolators, which are not modelled");
    }
    switch (offset) {
    case CPUID:
        return caller;
    case GPIO_IN:
        return rp_gpio_levels(base->chip);
    case GPIO_HI_IN:
        return FLASH_DESELECTED;
    case GPIO_OUT:
        return base->chip->gpio_out;
    case GPIO_OE:
        return base->chip->gpio_output_enable;
    case FIFO_ST:
        return (self->mailboxes[caller].count > 0 ? BIT(0) : 0) |
               (self->mailboxes[1 - caller].count < MAILBOX_DEPTH ? BIT(1) : 0);
    case FIFO_RD:
        return read_mailbox(self);
    case SPINLOCK_ST:
        return self->spinlocks;
    default:
        return REG(self, offset);
    }
}

/* False if no pin changed. */
static bool write_pins(rp2040 *chip, uint32_t offset, uint32_t bits)
{
    uint32_t *pins = offset < GPIO_OE ? &chip->gpio_out : &chip->gpio_output_enable;
    uint32_t before = *pins;
    uint32_t action = offset % 0x10;
    *pins = action == ASSIGN   ? bits
            : action == TOGGLE ? before ^ bits
                               : with_bits(before, bits, action == SET);
    *pins &= ALL_GPIOS;
    if (*pins != before) {
        rp_gpio_refresh(chip, *pins ^ before);
    }
    return *pins != before;
}

static void write_sio(block *base, uint32_t offset, uint32_t value)
{
    sio *self = (sio *)base;
    bool changes_something = offset == FIFO_WR;
    if (offset >= GPIO_OUT && offset < GPIO_END) {
        changes_something = write_pins(base->chip, offset, value);
    } else if (offset >= UDIVIDEND && offset < DIV_CSR) {
        write_divider(&self->dividers[caller_of(self)], offset, value);
    } else if (offset >= SPINLOCKS && offset < SPINLOCKS_END) {
        self->spinlocks &= ~BIT((offset - SPINLOCKS) / 4);
    } else if (offset == FIFO_WR) {
        send_word(self, value);
    } else {
        REG(self, offset) = value;
    }
    if (!changes_something) {
        note_harmless_write(block_machine(base));
    }
}

static void reset_sio(block *base)
{
    sio *self = (sio *)base;
    self->mailboxes[0].count = 0;
    self->spinlocks = 0;
    base->chip->gpio_out = 0;
    base->chip->gpio_output_enable = 0;
    rp_sio_hold_second_core(base->chip, true);
}

const block_type rp_sio_type = {
    .struct_size = sizeof(sio), .read = read_sio, .write = write_sio, .reset = reset_sio};
