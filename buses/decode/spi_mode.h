/* Tells from the timing of SDIN whether the host uses SPI mode 1 or 2. */
#ifndef OLEDSIM_BUSES_DECODE_SPI_MODE_H
#define OLEDSIM_BUSES_DECODE_SPI_MODE_H

#include "buses/decode/decoder.h"

/* Raises the fault at the end of the input, if there is enough evidence. */
void spi_mode_judge(bus_decoder *bus, bool garbled);

#endif
