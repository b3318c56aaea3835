/* The ADC (4.9). Inputs 0 to 3 are GP26 to GP29, and input 4 is the temperature sensor. */
#include <math.h>

#include "hosts/arm/machine/clock.h"
#include "hosts/arm/machine/nvic.h"
#include "hosts/arm/machine/waits.h"
#include "hosts/arm/rp2040/block.h"
#include "hosts/arm/rp2040/block_types.h"

enum { CS = 0x00, RESULT = 0x04, FCS = 0x08, FIFO = 0x0C, DIV = 0x10 };
enum { INTR = 0x14, INTE = 0x18, INTS = 0x20 };

enum { EN = 1 << 0, START_ONCE = 1 << 2, START_MANY = 1 << 3, READY = 1 << 8, AINSEL = 7 << 12 };
enum { FIFO_EN = 1 << 0, SHIFT = 1 << 1, DREQ_EN = 1 << 3, EMPTY = 1 << 8, FULL = 1 << 9 };
enum { FCS_SETTINGS = 0x0F00000F };
enum { FIFO_DEPTH = 4, INPUTS = 5, FIRST_PIN = 26, ADC_IRQ_FIFO = 22 };

#define CLOCK_HZ 48e6
#define CONVERSION_CYCLES 96
#define SENSOR_VOLTS 0.706 /* at 27 degrees */
#define LARGEST_CODE 4095

typedef struct {
    block base;
    fifo samples;
    timer conversion_end;
} adc;

static bool is_over_threshold(adc *self)
{
    uint32_t threshold = bit_field(REG(self, FCS), 24, 4);
    return self->samples.count > 0 && self->samples.count >= threshold;
}

/* A free-running ADC with a full FIFO would change nothing, so it rests until that is read. */
static void update(adc *self)
{
    machine *owner = block_machine(&self->base);
    bool runs_freely = (REG(self, CS) & (EN | START_MANY)) == (EN | START_MANY);
    if (runs_freely && !self->conversion_end.is_running && self->samples.count < FIFO_DEPTH) {
        double cycles = fmax(CONVERSION_CYCLES, REG(self, DIV) / 256.0 + 1);
        bool is_kept = REG(self, FCS) & FIFO_EN;
        timer_start(owner, &self->conversion_end,
                    is_kept ? clock_duration(cycles, CLOCK_HZ) : OLEDSIM_MS);
    }
    machine_set_interrupt(owner, ADC_IRQ_FIFO,
                          block_interrupt_status(&self->base, is_over_threshold(self), INTE));
    block_request_dma(&self->base, DREQ_ADC, (REG(self, FCS) & DREQ_EN) && self->samples.count > 0);
}

static void select_next_input(adc *self, uint32_t input)
{
    uint32_t round_robin = bit_field(REG(self, CS), 16, INPUTS);
    if (round_robin != 0) {
        do {
            input = (input + 1) % INPUTS;
        } while ((round_robin & BIT(input)) == 0);
        REG(self, CS) = (REG(self, CS) & ~(uint32_t)AINSEL) | input << 12;
    }
}

static void on_conversion_end(void *context)
{
    adc *self = context;
    machine *owner = block_machine(&self->base);
    uint32_t input = bit_field(REG(self, CS), 12, 3);
    double volts = input < INPUTS - 1
                       ? board_volts(owner->wires, (board_pin)(FIRST_PIN + input), owner->now)
                       : SENSOR_VOLTS;
    double share = fmin(fmax(volts / board_supply_volts(owner->wires), 0), 1);
    REG(self, RESULT) = (uint32_t)lround(share * LARGEST_CODE);
    if (REG(self, FCS) & FIFO_EN) {
        fifo_push(&self->samples, FIFO_DEPTH,
                  REG(self, RESULT) >> (REG(self, FCS) & SHIFT ? 4 : 0));
    }
    select_next_input(self, input);
    update(self);
}

static uint32_t read_adc(block *base, uint32_t offset)
{
    adc *self = (adc *)base;
    unsigned count = self->samples.count;
    switch (offset) {
    case CS:
        return with_bits(REG(self, CS), READY,
                         (REG(self, CS) & EN) && !self->conversion_end.is_running);
    case FCS:
        return REG(self, FCS) | count << 16 | (count == 0 ? EMPTY : count == FIFO_DEPTH ? FULL : 0);
    case FIFO: {
        uint32_t sample = fifo_pop(&self->samples);
        note_change(block_machine(base));
        update(self);
        return sample;
    }
    case INTR:
        return is_over_threshold(self);
    case INTS:
        return block_interrupt_status(base, is_over_threshold(self), INTE);
    default:
        return REG(self, offset);
    }
}

static void write_adc(block *base, uint32_t offset, uint32_t value)
{
    adc *self = (adc *)base;
    REG(self, offset) = offset == FCS ? value & FCS_SETTINGS : value;
    REG(self, CS) &= ~(uint32_t)(START_ONCE | READY);
    if (offset == CS && (value & EN) && (value & START_ONCE)) {
        timer_start(block_machine(base), &self->conversion_end,
                    clock_duration(CONVERSION_CYCLES, CLOCK_HZ));
    }
    update(self);
}

static void reset_adc(block *base)
{
    adc *self = (adc *)base;
    block_reset_timer(base, &self->conversion_end, on_conversion_end);
    self->samples.count = 0;
    update(self);
}

const block_type rp_adc_type = {
    .struct_size = sizeof(adc), .read = read_adc, .write = write_adc, .reset = reset_adc};
