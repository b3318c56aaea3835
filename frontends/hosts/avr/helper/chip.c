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
}

void chip_flag(avr_chip *self, avr_int_vector_t *vector, bool is_set)
{
    if (is_set) {
        avr_raise_interrupt(self->avr, vector);
    } else {
        avr_clear_interrupt(self->avr, vector);
    }
}
