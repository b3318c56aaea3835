/* The bits of an SPI input that begins with CS# low, kept until a word boundary shows. */
#ifndef OLEDSIM_BUSES_DECODE_SPI_BACKLOG_H
#define OLEDSIM_BUSES_DECODE_SPI_BACKLOG_H

#include "buses/decode/decoding.h"

/* Writes the last word_bits bits of `word`. `dc` counts only on four wires. */
static inline void spi_write_word(bus_decoder *bus, unsigned word, bool dc)
{
    bus_write(bus, bus->kind == BUS_SPI3 ? (word >> 8 & 1U) != 0 : dc, (uint8_t)word);
}

/* These three are for a backlog that is not yet aligned. The first keeps the bit, or returns false
 * if the alignment has just become plain. */
bool spi_backlog_keep(bus_decoder *bus, uint32_t latched, bus_time previous_rise);
/* CS# rose or D/C# moved, which a working host does between words. */
void spi_backlog_boundary(bus_decoder *bus);
void spi_backlog_flush(bus_decoder *bus);

#endif
