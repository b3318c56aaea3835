/* What all parts of the emulated AVR share: simavr's description and memories, the board, the
 * clock and the interrupt flags. */
#ifndef OLEDSIM_HOSTS_AVR_HELPER_CHIP_H
#define OLEDSIM_HOSTS_AVR_HELPER_CHIP_H

#include <sim_avr.h>

#include "board/board.h"
#include "hosts/avr/helper/pinout.h"

typedef enum {
    SLEEP_NONE,
    SLEEP_IDLE,
    SLEEP_ADC_QUIET,
    SLEEP_POWER_SAVE,
    SLEEP_POWER_DOWN
} sleep_mode;

/* What the CPU must know of an I/O register, besides the handlers in simavr's table. */
typedef struct {
    uint8_t strobe_bits; /* writing a one to them acts, and writing a zero does nothing */
    bool controls_interrupts;
    bool reads_steadily; /* its read handler gives the same until a peripheral is next due */
} io_traits;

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

    sleep_mode sleep;
    avr_regbit_t spi_is_off, twi_is_off, adc_is_off; /* in PRR */
    io_traits io[AVR_IO_TO_DATA(MAX_IOs)];           /* by address in data space */

    bool clock_moved;      /* a prescaler, PRR or sleep has changed some part's clock */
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

/* Has simavr call the function once this time has passed, in place of an earlier such call. */
void chip_call_after(avr_chip *self, oledsim_time delay, avr_cycle_timer_t function, void *context);

/* Sets or clears an interrupt's flag; or, where it has none, the request itself. */
void chip_flag(avr_chip *self, avr_int_vector_t *vector, bool is_set);
void chip_set_bit(avr_chip *self, avr_regbit_t bit, bool is_set);
avr_regbit_t chip_register_bit(unsigned address, unsigned bit);
/* Gathers scattered bits into a number, with the first as the lowest. */
unsigned chip_bits(const avr_chip *self, const avr_regbit_t *bits, size_t count);

/* False for a bit that this chip lacks. */
static inline bool chip_bit(const avr_chip *self, avr_regbit_t bit)
{
    return bit.reg != 0 && (self->avr->data[bit.reg] >> bit.bit & bit.mask) != 0;
}

#endif
