/* The edges of one word from an SPI controller, for when its bytes alone do not tell what the panel
 * receives. */
#ifndef OLEDSIM_BOARD_SPI_WAVE_H
#define OLEDSIM_BOARD_SPI_WAVE_H

#include "oledsim.h"

#define SPI_WAVE_PINS (OLEDSIM_PIN_SCLK | OLEDSIM_PIN_SDIN)

typedef struct {
    uint32_t word; /* sent from its top bit down */
    unsigned bits;
    bool idles_high, samples_late; /* CPOL and CPHA */
} spi_wave;

spi_wave spi_wave_of(uint32_t word, unsigned bits, unsigned mode, bool lsb_first);
/* Modes 0 and 3, in which data is steady as SCLK rises. */
bool spi_wave_suits_panel(const spi_wave *wave);
/* SCLK and SDIN after `step` half periods, from 0 to twice the number of bits. */
uint32_t spi_wave_pins(const spi_wave *wave, unsigned step);

#endif
