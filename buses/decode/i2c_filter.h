/* The ways into the I2C decoder, through the spike filter of a fast-mode input. */
#ifndef OLEDSIM_BUSES_DECODE_I2C_FILTER_H
#define OLEDSIM_BUSES_DECODE_I2C_FILTER_H

#include "buses/decode/decoder.h"

void i2c_feed_one(bus_decoder *bus, bus_sample sample);
void i2c_feed(bus_decoder *bus, const bus_sample *samples, size_t count);
/* Decodes the edges that have lasted long enough if nothing moves until `time`. */
void i2c_filter_release(bus_decoder *bus, bus_time time);

#endif
