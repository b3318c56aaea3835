/* What the chip drives in a parallel read, and when the host takes the bus back. */
#ifndef OLEDSIM_BUSES_DECODE_PARALLEL_REPLY_H
#define OLEDSIM_BUSES_DECODE_PARALLEL_REPLY_H

#include "buses/decode/decoder.h"

void parallel_begin_reply(bus_decoder *bus);
void parallel_end_reply(bus_decoder *bus);
bus_output parallel_outputs(const bus_decoder *bus, bus_time time);
/* A read is ending: reports data pins that the host drove against the chip. */
void parallel_check_contention(bus_decoder *bus);
/* D7..D0 have changed while a turnaround is awaited. */
void parallel_watch_turnaround(bus_decoder *bus);
/* A write has ended, with these levels. */
void parallel_check_written_turnaround(bus_decoder *bus, uint32_t latched);

#endif
