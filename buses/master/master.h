/* The host's side of a bus: bytes to pins. The clock runs at the stated rate, and every other
 * interval keeps its limit as far as that clock allows. */
#ifndef OLEDSIM_BUSES_MASTER_MASTER_H
#define OLEDSIM_BUSES_MASTER_MASTER_H

#include "buses/master/edges.h"

/* Puts out the idle levels. The clock starts at the fastest legal rate. */
void master_init(bus_master *self, const master_setup *setup, bus_time start);
void master_set_period(bus_master *self, double picoseconds);
void master_hold_reset(bus_master *self, bool low);

/* Each of these two first ends a transfer that is open. */
void master_begin(bus_master *self, bool is_data);
void master_begin_i2c(bus_master *self, unsigned address);
/* These two do nothing unless a transfer is open. */
void master_send(bus_master *self, uint8_t byte);
void master_end(bus_master *self);
/* A whole transfer. False on SPI. */
bool master_read(bus_master *self, bool is_data, uint8_t *bytes, size_t count);

#endif
