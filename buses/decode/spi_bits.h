/* The fastest lane of the SPI decoder, for masters that move SDIN as SCLK falls. */
#ifndef OLEDSIM_BUSES_DECODE_SPI_BITS_H
#define OLEDSIM_BUSES_DECODE_SPI_BITS_H

#include "buses/decode/decoder.h"

/* Just after a rise of a steady bus, takes bits of two samples each, word after word, with the same
 * result as spi_step. Gives the number of samples taken, which may be 0. */
size_t spi_take_bits(bus_decoder *bus, const bus_sample *samples, size_t count);

/* `taken` if `mask` is all ones, and `kept` if it is 0. */
static inline bus_time select_by_mask(bus_time mask, bus_time taken, bus_time kept)
{
    return kept ^ ((kept ^ taken) & mask);
}

#endif
