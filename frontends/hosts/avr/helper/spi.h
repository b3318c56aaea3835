/* The SPI as a bus master. It replaces simavr's, whose bytes take 100 us at any clock. */
#ifndef OLEDSIM_HOSTS_AVR_HELPER_SPI_H
#define OLEDSIM_HOSTS_AVR_HELPER_SPI_H

#include <avr_spi.h>

#include "hosts/avr/helper/ports.h"

typedef struct {
    avr_chip *chip;
    port_set *ports;
    avr_spi_t *registers; /* NULL if the chip has no SPI */
    bool busy;
    uint8_t flags_seen; /* in the last read of SPSR: the next access to SPDR clears them */
    bool has_explained_ss;
} spi_master;

void spi_attach(spi_master *self, port_set *ports);
void spi_reset(spi_master *self);
/* Call it when a pin has moved: a master whose SS is an input and reads low becomes a slave. */
void spi_watch_select(spi_master *self);

#endif
