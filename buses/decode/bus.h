/* The chip's side of a bus: pins go in; bytes, faults and timing violations come out. */
#ifndef OLEDSIM_BUSES_DECODE_BUS_H
#define OLEDSIM_BUSES_DECODE_BUS_H

#include "buses/decode/decoder.h"

typedef struct {
    const bus_chip *chip; /* must outlive the decoder */
    const ac_table *table;
    bus_traits traits;
    bus_time resolution, start;
    unsigned address; /* the I2C strap, or 0 for whichever is first used */
} bus_setup;

void bus_init(bus_decoder *bus, const bus_setup *setup);

/* Time never goes back. The very first sample sets levels and makes no edges. */
static inline void bus_feed(bus_decoder *bus, const bus_sample *samples, size_t count)
{
    bus->protocol->feed(bus, samples, count);
}

static inline void bus_feed_one(bus_decoder *bus, bus_sample sample)
{
    bus->protocol->feed_one(bus, sample);
}

/* The latest time that the decoder was given. Its `now` trails this while an I2C edge waits. */
static inline bus_time bus_latest(const bus_decoder *bus)
{
    return time_max(bus->now, bus->filter.now);
}

/* No pin has moved until this time, which may settle an I2C edge that was waiting. */
void bus_advance(bus_decoder *bus, bus_time time);
/* Decodes every edge that is waiting, and moves `now` up to the latest time. */
void bus_drain(bus_decoder *bus);
bus_output bus_outputs(const bus_decoder *bus, bus_time time);

/* Of these pins, the ones on which a stray pulse would do harm at present. */
uint32_t bus_edge_sensitive_pins(const bus_decoder *bus, uint32_t pins);
/* These pins have just made a pulse of no width, which the samples leave out. */
void bus_note_zero_width(bus_decoder *bus, uint32_t pins);
/* The record breaks off. The next sample is taken as the first one is. */
void bus_note_gap(bus_decoder *bus);

/* Forgets a byte or an access that is under way, as a reset does. */
void bus_clear(bus_decoder *bus);
/* The input has ended: delivers what is still waiting. */
void bus_flush(bus_decoder *bus);
/* Then raises what only the whole run shows. `garbled` says that the chip met unknown opcodes. */
void bus_finish(bus_decoder *bus, bool garbled);

#endif
