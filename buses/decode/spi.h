/* The decoder of 3-wire and 4-wire SPI. */
#ifndef OLEDSIM_BUSES_DECODE_SPI_H
#define OLEDSIM_BUSES_DECODE_SPI_H

#include "buses/decode/decoder.h"

/* With this many samples in a clock period, a capture says something about set-up times. */
enum { SPI_RESOLVED_PERIOD = 4 };

extern const decoder_methods spi_methods;

/* Decodes any one sample. */
void spi_step(bus_decoder *bus, bus_sample sample);

/* Hands on the word whose last bit has just been shifted in. */
void spi_finish_word(bus_decoder *bus);

#endif
