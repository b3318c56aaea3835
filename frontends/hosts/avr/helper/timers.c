/* After the ATmega328P datasheet, "Accessing 16-bit Registers". The prescaler runs freely from
 * power-on, so the ticks of a timer fall on the multiples of its divider. */
#include "hosts/avr/helper/timers.h"

#include "hosts/avr/helper/mcu.h"

static uint64_t ticks_by(const tick_rate *rate, avr_cycle_count_t cycle)
{
    return cycle / rate->cycles * rate->ticks + cycle % rate->cycles * rate->ticks / rate->cycles;
}

/* The first cycle by which there have been so many ticks. */
static avr_cycle_count_t cycle_of_tick(const tick_rate *rate, uint64_t tick)
{
    return tick / rate->ticks * rate->cycles +
           (tick % rate->ticks * rate->cycles + rate->ticks - 1) / rate->ticks;
}

/* In the order of the counter's flags. */
static avr_int_vector_t *vector_at(avr_timer_t *registers, unsigned index)
{
    if (index < COUNTER_COMPARATORS) {
        return &registers->comp[index].interrupt;
    }
    return index == COUNTER_COMPARATORS ? &registers->overflow : &registers->icr;
}
enum { VECTOR_COUNT = COUNTER_COMPARATORS + 2 };

static void catch_up(avr_timer *self)
{
    avr_cycle_count_t now = self->chip->avr->cycle;
    uint64_t ticks = ticks_by(&self->rate, now) - ticks_by(&self->rate, self->counted_until);
    self->counted_until = now;
    for (unsigned flags = counter_advance(&self->core, ticks); flags != 0; flags &= flags - 1) {
        chip_flag(self->chip, vector_at(self->registers, (unsigned)__builtin_ctz(flags)), true);
    }
}

/* 0 if no interrupt can come. */
static avr_cycle_count_t next_event(const avr_timer *self)
{
    bool is_watched = false;
    for (unsigned i = 0; i < VECTOR_COUNT; i++) {
        is_watched |= chip_bit(self->chip, vector_at(self->registers, i)->enable);
    }
    if (!is_watched || self->rate.ticks == 0) {
        return 0;
    }
    uint64_t so_far = ticks_by(&self->rate, self->counted_until);
    return cycle_of_tick(&self->rate, so_far + counter_ticks_to_event(&self->core));
}

static avr_cycle_count_t on_event(avr_t *avr, avr_cycle_count_t when, void *context)
{
    (void)avr;
    (void)when;
    catch_up(context);
    return next_event(context);
}

static void schedule(avr_timer *self)
{
    avr_t *avr = self->chip->avr;
    avr_cycle_count_t due = next_event(self);
    if (due == 0) {
        avr_cycle_timer_cancel(avr, on_event, self);
    } else {
        avr_cycle_timer_register(avr, due - avr->cycle, on_event, self);
    }
}

/* The counting so far is done under the old settings, which the timer keeps for itself. */
void timers_follow_clocks(timer_set *self)
{
    for (avr_timer *timer = self->timers; timer < self->timers + self->count; timer++) {
        catch_up(timer);
        timer_read_mode(timer->chip, timer->registers, timer->kind, &timer->core);
        timer->rate = timer_read_rate(timer->chip, timer->registers, timer->kind);
        counter_take_writes(&timer->core);
        schedule(timer);
    }
}

static void write_control(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    avr->data[address] = value;
    timers_follow_clocks(context);
}

static uint8_t read_flags(avr_t *avr, avr_io_addr_t address, void *context)
{
    timer_set *self = context;
    for (avr_timer *timer = self->timers; timer < self->timers + self->count; timer++) {
        if (timer->registers->overflow.raised.reg == address) {
            catch_up(timer);
        }
    }
    return avr->data[address];
}

static void write_flags(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    timer_set *self = context;
    avr->data[address] = read_flags(avr, address, self) & (uint8_t)~value;
    self->timers[0].chip->interrupts_moved = true;
}

/* The count, a compare value or the capture value, by the address of either of its bytes. */
static unsigned *value_at(avr_timer *self, avr_io_addr_t address)
{
    const avr_timer_t *registers = self->registers;
    for (size_t i = 0; i < COUNTER_COMPARATORS; i++) {
        if (address == registers->comp[i].r_ocr || address == registers->comp[i].r_ocrh) {
            return &self->core.buffered[i];
        }
    }
    bool is_count = address == registers->r_tcnt || address == registers->r_tcnth;
    return is_count ? &self->core.count : &self->core.capture;
}

static uint8_t *high_byte_of(avr_timer *self)
{
    return self->kind == TIMER_10_BITS ? &self->chip->avr->data[TIMER4_HIGH_BITS]
                                       : &self->high_byte;
}

/* The compare registers of a 16-bit timer are read without TEMP. */
static bool is_read_directly(const avr_timer *self, const unsigned *value)
{
    return self->kind == TIMER_16_BITS && value != &self->core.count &&
           value != &self->core.capture;
}

static uint8_t read_low(avr_t *avr, avr_io_addr_t address, void *context)
{
    avr_timer *self = context;
    (void)avr;
    catch_up(self);
    const unsigned *value = value_at(self, address);
    if (!is_read_directly(self, value)) {
        *high_byte_of(self) = (uint8_t)(*value >> 8);
    }
    return (uint8_t)*value;
}

static uint8_t read_high(avr_t *avr, avr_io_addr_t address, void *context)
{
    avr_timer *self = context;
    (void)avr;
    const unsigned *value = value_at(self, address);
    return is_read_directly(self, value) ? (uint8_t)(*value >> 8) : self->high_byte;
}

static void write_low(avr_t *avr, avr_io_addr_t address, uint8_t low, void *context)
{
    avr_timer *self = context;
    (void)avr;
    catch_up(self);
    counter *core = &self->core;
    unsigned *value = value_at(self, address);
    *value = ((unsigned)*high_byte_of(self) << 8 | low) & core->max;
    core->match_is_blocked |= value == &core->count;
    counter_take_writes(core);
    schedule(self);
}

static void write_high(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    avr_timer *self = context;
    (void)avr;
    (void)address;
    self->high_byte = value;
}

static void take_value(avr_timer *self, avr_io_addr_t low, avr_io_addr_t high)
{
    mcu_take_writes(self->chip->avr, low, write_low, self);
    mcu_take_reads(self->chip->avr, low, read_low, self);
    mcu_take_writes(self->chip->avr, high, write_high, self);
    mcu_take_reads(self->chip->avr, high, read_high, self);
}

static void take_controls(timer_set *self, const avr_timer *timer)
{
    avr_chip *chip = timer->chip;
    const avr_timer_t *registers = timer->registers;
    for (size_t i = 0; i < ARRAY_SIZE(registers->cs); i++) {
        mcu_take_writes(chip->avr, registers->cs[i].reg, write_control, self);
        mcu_take_writes(chip->avr, registers->wgm[i].reg, write_control, self);
    }
    mcu_take_writes(chip->avr, registers->as2.reg, write_control, self);
    for (const avr_io_addr_t *extra = timer_extra_controls(timer->kind); *extra != 0; extra++) {
        mcu_take_writes(chip->avr, *extra, write_control, self);
    }
    for (unsigned i = 0; i < VECTOR_COUNT; i++) {
        const avr_int_vector_t *vector = vector_at(timer->registers, i);
        mcu_take_writes(chip->avr, vector->enable.reg, write_control, self);
        mcu_take_writes(chip->avr, vector->raised.reg, write_flags, self);
        mcu_take_reads(chip->avr, vector->raised.reg, read_flags, self);
        chip->io[vector->raised.reg].strobe_bits = 0xFF;
    }
}

static void add_timer(timer_set *self, avr_chip *chip, avr_timer_t *registers, timer_kind kind)
{
    avr_timer *timer = &self->timers[self->count++];
    *timer = (avr_timer){.chip = chip, .registers = registers, .kind = kind};
    take_value(timer, registers->r_tcnt, registers->r_tcnth);
    take_value(timer, registers->r_icr, registers->r_icrh);
    for (size_t i = 0; i < COUNTER_COMPARATORS; i++) {
        take_value(timer, registers->comp[i].r_ocr, registers->comp[i].r_ocrh);
    }
    take_controls(self, timer);
}

void timers_attach(timer_set *self, avr_chip *chip)
{
    self->count = 0;
    if (timer_describe_fourth(chip, &self->fourth)) {
        add_timer(self, chip, &self->fourth, TIMER_10_BITS);
    }
    avr_io_t *io = NULL;
    while (self->count < MAX_TIMERS && (io = mcu_peripheral(chip->avr, "timer", io)) != NULL) {
        add_timer(self, chip, (avr_timer_t *)io, timer_complete(chip, (avr_timer_t *)io));
    }
}

void timers_reset(timer_set *self)
{
    for (avr_timer *timer = self->timers; timer < self->timers + self->count; timer++) {
        timer->core = (counter){0};
        timer->rate = (tick_rate){0, 1};
        if (timer->kind >= TIMER_TINY_FAST) {
            timer->core.compare[AVR_TIMER_COMPC] = timer->core.buffered[AVR_TIMER_COMPC] = 0xFF;
        }
    }
    timers_follow_clocks(self);
}
