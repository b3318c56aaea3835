#include "hosts/avr/helper/chip.h"

void chip_open(avr_chip *self, avr_t *avr, board *wires)
{
    oledsim_time hertz = avr->frequency;
    *self = (avr_chip){.avr = avr,
                       .wires = wires,
                       .names = pinout_of(avr->mmcu),
                       .oscillator_hz = avr->frequency,
                       .whole_period = OLEDSIM_S % hertz == 0 ? OLEDSIM_S / hertz : 0};
}

oledsim_time chip_length(const avr_chip *self, avr_cycle_count_t cycles)
{
    uint64_t periods = cycles << self->prescaler;
    if (self->whole_period != 0) {
        return (oledsim_time)periods * self->whole_period;
    }
    /* In two steps of a million, to stay within 64 bits. */
    const uint64_t million = 1000000;
    uint64_t hertz = self->oscillator_hz;
    uint64_t micro = periods % hertz * million;
    return (oledsim_time)((periods / hertz * million + micro / hertz) * million +
                          micro % hertz * million / hertz);
}

oledsim_time chip_time(const avr_chip *self, avr_cycle_count_t cycle)
{
    return self->epoch_time +
           chip_length(self, cycle > self->epoch_cycle ? cycle - self->epoch_cycle : 0);
}

oledsim_time chip_now(const avr_chip *self)
{
    return chip_time(self, self->avr->cycle);
}

avr_cycle_count_t chip_cycle_at(const avr_chip *self, oledsim_time time)
{
    double seconds = time > self->epoch_time ? (double)(time - self->epoch_time) / OLEDSIM_S : 0;
    avr_cycle_count_t cycle =
        self->epoch_cycle + ((avr_cycle_count_t)(seconds * self->oscillator_hz) >> self->prescaler);
    while (chip_time(self, cycle) < time) {
        cycle++;
    }
    return cycle;
}

void chip_set_prescaler(avr_chip *self, unsigned prescaler)
{
    self->epoch_time = chip_now(self);
    self->epoch_cycle = self->avr->cycle;
    self->prescaler = prescaler;
    self->clock_moved = true;
}

void chip_call_after(avr_chip *self, oledsim_time delay, avr_cycle_timer_t function, void *context)
{
    avr_cycle_count_t now = self->avr->cycle;
    avr_cycle_count_t due = chip_cycle_at(self, chip_now(self) + delay);
    avr_cycle_timer_register(self->avr, due > now ? due - now : 1, function, context);
}

void chip_flag(avr_chip *self, avr_int_vector_t *vector, bool is_set)
{
    if (vector->raised.reg != 0) {
        chip_set_bit(self, vector->raised, is_set);
    } else {
        vector->pending = is_set;
    }
    self->interrupts_moved |= chip_bit(self, vector->enable);
}

void chip_set_bit(avr_chip *self, avr_regbit_t bit, bool is_set)
{
    if (bit.reg != 0) {
        uint8_t *byte = &self->avr->data[bit.reg];
        *byte = (uint8_t)((*byte & ~(1U << bit.bit)) | (unsigned)is_set << bit.bit);
    }
}

avr_regbit_t chip_register_bit(unsigned address, unsigned bit)
{
    return (avr_regbit_t){.reg = address & 0x1FF, .bit = bit & 7, .mask = 1};
}

unsigned chip_bits(const avr_chip *self, const avr_regbit_t *bits, size_t count)
{
    unsigned value = 0;
    for (size_t i = 0; i < count; i++) {
        value |= (unsigned)chip_bit(self, bits[i]) << i;
    }
    return value;
}
