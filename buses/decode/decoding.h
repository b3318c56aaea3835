/* What the three decoders share. The inline functions run for every sample. */
#ifndef OLEDSIM_BUSES_DECODE_DECODING_H
#define OLEDSIM_BUSES_DECODE_DECODING_H

#include "buses/decode/decoder.h"

/* Deals with the first sample, RES#, X and Z, and returns the levels that the decoder is to see. */
uint32_t bus_resolve(bus_decoder *bus, uint32_t raw);

/* Moves on to a sample, and returns the pins that it changed. */
static inline uint32_t bus_accept(bus_decoder *bus, bus_sample sample)
{
    uint32_t raw = sample.pins & bus->watched;
    uint32_t pins = raw;
    bus->now = time_min(time_max(sample.time, bus->now), BUS_TIME_LIMIT);
    if ((pins_unknown(raw | bus->raw) | ((raw ^ bus->raw) & PIN_RES_N)) != 0) {
        pins = bus_resolve(bus, raw);
    }
    bus->raw = raw;
    bus->before = bus->pins;
    bus->pins = pins;
    return pins_differing(pins, bus->before);
}

/* A transfer begins or ends, and the chip is written or read. */
void bus_begin(bus_decoder *bus);
void bus_end(bus_decoder *bus);
void bus_write(bus_decoder *bus, bool is_data, uint8_t byte);
uint8_t bus_read(bus_decoder *bus, bool is_data);

/* Records an interval that is known some other way, even while others are being held. */
void bus_record_known(bus_decoder *bus, const ac_interval *interval);
void bus_record(bus_decoder *bus, const ac_interval *interval);
void bus_record_span(bus_decoder *bus, ac_symbol symbol, bus_time from, uint32_t from_pins,
                     bus_time to, uint32_t to_pins);

/* Checks the interval from an edge, unless that is BUS_NONE, until now. */
static inline void bus_measure(bus_decoder *bus, ac_symbol symbol, bus_time from,
                               uint32_t from_pins, uint32_t to_pins)
{
    checker_row *row = &bus->checker.rows[symbol];
    if (from == BUS_NONE) {
        return;
    }
    if (bus->now - from >= row->quiet_from) {
        row->measured++;
    } else {
        bus_record_span(bus, symbol, from, from_pins, bus->now, to_pins);
    }
}

/* Drops any held intervals, and holds those that follow until bus_commit. */
void bus_hold(bus_decoder *bus);
/* The held intervals did concern the module: checks them, unless the chip is in reset or off. */
void bus_commit(bus_decoder *bus);

void bus_raise(bus_decoder *bus, bus_fault fault, int64_t detail0, int64_t detail1);

static inline void bus_raise_with(bus_decoder *bus, bus_fault fault, int64_t detail0,
                                  int64_t detail1, int64_t detail2)
{
    bus->chip->fault(bus, fault, (const int64_t[3]){detail0, detail1, detail2});
}

/* Raises the fault if any pins are given and the chip is awake to latch them. */
void bus_raise_unknown(bus_decoder *bus, uint32_t pins);

static inline bool bus_is_sampled(const bus_decoder *bus)
{
    return bus->checker.resolution > 0;
}

/* Whether so many pulses last one sample that others may have fallen between samples. */
bool bus_is_coarse(const bus_decoder *bus);

/* Counts a pulse that began at `from`, unless that is BUS_NONE, if it lasted one sample. */
static inline void bus_note_pulse(bus_decoder *bus, bus_time from, bus_time to)
{
    bus_time resolution = bus->checker.resolution;
    if (from != BUS_NONE && to - from < resolution + resolution / 2 && bus->brief_pulses++ == 0) {
        bus->first_brief_pulse = to;
    }
}

/* The same for a decoder that sees every sample: these pins have just moved. */
static inline void bus_note_moves(bus_decoder *bus, uint32_t pins)
{
    if (pins == 0) {
        return;
    }
    if ((pins & bus->last_moved_pins) != 0) {
        bus_note_pulse(bus, bus->last_move, bus->now);
    }
    bus->last_move = bus->now;
    bus->last_moved_pins = pins;
}

static inline bool bus_is_awake(const bus_decoder *bus)
{
    return bus->chip->is_awake(bus);
}

static inline bus_output bus_no_output(void)
{
    return (bus_output){0, 0, true, BUS_NEVER};
}

#endif
