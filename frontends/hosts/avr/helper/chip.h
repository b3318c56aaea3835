/* What all parts of the emulated AVR share: simavr's description and memories, the board, the
 * clock and the interrupt flags. */
#ifndef OLEDSIM_HOSTS_AVR_HELPER_CHIP_H
#define OLEDSIM_HOSTS_AVR_HELPER_CHIP_H

#include <sim_avr.h>

#include "board/board.h"
#include "hosts/avr/helper/pinout.h"

typedef struct {
    avr_t *avr;
    board *wires;
    const pinout *names;

    /* The CPU's clock is the oscillator's, divided by 2 to the power of `prescaler`. It has been so
     * since `epoch_cycle`, which was at `epoch_time`. */
    uint32_t oscillator_hz;
    unsigned prescaler;
    oledsim_time whole_period; /* of the oscillator, or 0 if that is no whole picosecond */
    avr_cycle_count_t epoch_cycle;
    oledsim_time epoch_time;

    bool pins_touched;     /* the last instruction may have moved a pin */
    bool interrupts_moved; /* a flag or an enable bit may have changed */
} avr_chip;

void chip_open(avr_chip *self, avr_t *avr, board *wires);

oledsim_time chip_length(const avr_chip *self, avr_cycle_count_t cycles);
oledsim_time chip_time(const avr_chip *self, avr_cycle_count_t cycle);
oledsim_time chip_now(const avr_chip *self);
/* The first cycle at or after a time, if the clock stays as it is. */
avr_cycle_count_t chip_cycle_at(const avr_chip *self, oledsim_time time);
void chip_set_prescaler(avr_chip *self, unsigned prescaler);

/* Sets or clears an interrupt's flag. */
void chip_flag(avr_chip *self, avr_int_vector_t *vector, bool is_set);
/* False for a bit that this chip lacks. */
static inline bool chip_bit(const avr_chip *self, avr_regbit_t bit)
{
    return bit.reg != 0 && (self->avr->data[bit.reg] >> bit.bit & bit.mask) != 0;
}

#endif
