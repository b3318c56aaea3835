/* The decoder of the 6800 and 8080 buses. */
#ifndef OLEDSIM_BUSES_DECODE_PARALLEL_H
#define OLEDSIM_BUSES_DECODE_PARALLEL_H

#include "buses/decode/decoder.h"

extern const decoder_methods parallel_methods;

void parallel_feed_one(bus_decoder *bus, bus_sample sample);
void parallel_feed(bus_decoder *bus, const bus_sample *samples, size_t count);

#endif
