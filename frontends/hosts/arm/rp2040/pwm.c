#include "hosts/arm/rp2040/pwm.h"

#include "hosts/arm/machine/clock.h"
#include "hosts/arm/machine/nvic.h"
#include "hosts/arm/machine/waits.h"
#include "hosts/arm/rp2040/block.h"
#include "hosts/arm/rp2040/block_types.h"

enum { CSR = 0x00, DIV = 0x04, CTR = 0x08, TOP = 0x10, SLICE_BYTES = 0x14 };
enum { EN = 0xA0, INTR = 0xA4, INTE = 0xA8, INTS = 0xB0 };
enum { ENABLE = 1 << 0, PHASE_CORRECT = 1 << 1, SELF_CLEARING = 3 << 6 };
enum { PWM_IRQ_WRAP = 4 };

#define SLICE(self, slice, offset) REG(self, (slice)*SLICE_BYTES + (offset))
#define SHORTEST_INTERVAL OLEDSIM_US

typedef struct {
    block base;
    tick_counter ticks[PWM_SLICES];
    timer next_wrap;
} pwm;

/* A phase-correct slice counts up and down, which is taken as counting up at half the rate. */
static double tick_hz(block *self, unsigned slice)
{
    uint32_t sixteenths = bit_field(SLICE(self, slice, DIV), 0, 12);
    double divider = (sixteenths < 16 ? sixteenths + 4096 : sixteenths) / 16.0;
    return block_machine(self)->cpu_hz / divider /
           (SLICE(self, slice, CSR) & PHASE_CORRECT ? 2 : 1);
}

static uint32_t ticks_per_wrap(block *self, unsigned slice)
{
    return bit_field(SLICE(self, slice, TOP), 0, 16) + 1;
}

oledsim_time rp_pwm_period(rp2040 *chip, unsigned slice)
{
    block *self = chip->blocks[BLOCK_PWM];
    return clock_duration(ticks_per_wrap(self, slice), tick_hz(self, slice));
}

static void update(void *context)
{
    pwm *self = context;
    machine *owner = block_machine(&self->base);
    oledsim_time now = clock_now(owner);
    oledsim_time soonest = OLEDSIM_NEVER;
    for (unsigned slice = 0; slice < PWM_SLICES; slice++) {
        double hz = tick_hz(&self->base, slice);
        uint64_t count = SLICE(self, slice, CTR) + ticks_take(&self->ticks[slice], now, hz);
        uint32_t wrap = ticks_per_wrap(&self->base, slice);
        if ((SLICE(self, slice, CSR) & ENABLE) == 0) {
            continue;
        }
        REG(self, INTR) |= count >= wrap ? BIT(slice) : 0;
        SLICE(self, slice, CTR) = (uint32_t)(count % wrap);
        if (REG(self, INTE) & ~REG(self, INTR) & BIT(slice)) {
            oledsim_time due = ticks_due(&self->ticks[slice], wrap - count % wrap, hz);
            soonest = due < soonest ? due : soonest;
        }
    }
    timer_stop(owner, &self->next_wrap);
    if (soonest != OLEDSIM_NEVER) {
        timer_start_at(owner, &self->next_wrap,
                       soonest > now + SHORTEST_INTERVAL ? soonest : now + SHORTEST_INTERVAL);
    }
    machine_set_interrupt(owner, PWM_IRQ_WRAP,
                          block_interrupt_status(&self->base, REG(self, INTR), INTE));
}

static uint32_t read_pwm(block *self, uint32_t offset)
{
    if (offset == INTR || (offset < EN && offset % SLICE_BYTES == CTR)) {
        note_clock_read(block_machine(self), OLEDSIM_US);
        update(self);
    }
    return offset == INTS ? block_interrupt_status(self, REG(self, INTR), INTE) : REG(self, offset);
}

/* EN and each slice's CSR hold the same enable bits. */
static void write_pwm(block *self, uint32_t offset, uint32_t value)
{
    update(self);
    REG(self, offset) = offset == INTR ? REG(self, INTR) & ~self->written_bits : value;
    for (unsigned slice = 0; slice < PWM_SLICES; slice++) {
        uint32_t *control = &SLICE(self, slice, CSR);
        bool is_enabled = offset == EN ? value & BIT(slice) : *control & ENABLE;
        *control = with_bits(*control & ~(uint32_t)SELF_CLEARING, ENABLE, is_enabled);
        REG(self, EN) = with_bits(REG(self, EN), BIT(slice), is_enabled);
    }
    update(self);
}

static void reset_pwm(block *self)
{
    block_reset_timer(self, &((pwm *)self)->next_wrap, update);
    for (unsigned slice = 0; slice < PWM_SLICES; slice++) {
        SLICE(self, slice, DIV) = 16;
        SLICE(self, slice, TOP) = 0xFFFF;
    }
    update(self);
}

const block_type rp_pwm_type = {
    .struct_size = sizeof(pwm), .read = read_pwm, .write = write_pwm, .reset = reset_pwm};
