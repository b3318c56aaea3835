/* The ways into the SPI decoder. They do what spi_step does, by a short cut where they can. */
#ifndef OLEDSIM_BUSES_DECODE_SPI_FAST_H
#define OLEDSIM_BUSES_DECODE_SPI_FAST_H

#include "buses/decode/decoder.h"

void spi_feed_one(bus_decoder *bus, bus_sample sample);
void spi_feed(bus_decoder *bus, const bus_sample *samples, size_t count);

#endif
