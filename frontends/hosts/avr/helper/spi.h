/* The SPI as a bus master. It replaces simavr's, whose bytes take 100 us at any clock.
 *
 * The datasheet does not say where SCK's edges lie among the CPU's cycles, so an orderly byte is
 * sent as a byte and a clock period. Any other byte is drawn edge by edge, for the panel to make of
 * it what it will: one in mode 1 or 2, or with the panel deselected, or during which a pin moves.
 */
#ifndef OLEDSIM_HOSTS_AVR_HELPER_SPI_H
#define OLEDSIM_HOSTS_AVR_HELPER_SPI_H

#include <avr_spi.h>

#include "board/spi_wave.h"
#include "hosts/avr/helper/board.h"

typedef struct {
    board *wires;
    avr_spi_t *registers; /* NULL if the chip has no SPI */
    uint64_t bytes_sent;
    bool busy;
    /* The byte under way. */
    spi_wave wave;
    avr_cycle_count_t start, half_period;
    bool is_orderly;
    unsigned next_step;
} spi_master;

void spi_attach(spi_master *self, board *wires);
void spi_reset(spi_master *self);
/* Sends what has happened by this cycle. Call it before any other pin moves. */
void spi_catch_up(spi_master *self, avr_cycle_count_t cycle);

#endif
