/* The state of the 6800 and 8080 decoder. */
#ifndef OLEDSIM_BUSES_DECODE_PARALLEL_STATE_H
#define OLEDSIM_BUSES_DECODE_PARALLEL_STATE_H

#include "buses/pins.h"

/* The time during which CS# is low and a strobe is active. */
typedef struct {
    bus_time start, end; /* BUS_NONE before they come */
    uint32_t start_pins, end_pins;
    uint32_t strobe;
    bus_time strobe_began;
    bool is_read;
    bool cs_strobed; /* CS# and the strobe have swapped roles */
} parallel_access;

/* When the chip drives D7..D0, and with what. */
typedef struct {
    bus_time valid_from, valid_until, released;
    uint8_t byte;
} parallel_reply;

/* Unless noted, each time is that of an edge that an interval waits to end from, or BUS_NONE. */
typedef struct {
    enum { PARALLEL_IDLE, PARALLEL_ACTIVE, PARALLEL_IGNORED } state;
    parallel_access access, last;
    parallel_reply reply;

    bus_time cs_fell;
    bus_time strobe_began[2]; /* WR# or E, and RD# */
    bus_time address_moved;   /* D/C#, or R/W# */
    uint32_t address_pins;    /* which of them */
    bus_time data_moved;

    bool address_held, data_held; /* unchanged since the last access ended */
    bool awaits_idle;             /* only one of CS# and the strobe has ended the last access */
    bus_time idle_since;          /* when the other one went idle too after a write, for tCSF */
    bool awaits_turnaround;       /* the host has not been seen to drive since the last read */
    bus_time read_ended;
    uint32_t read_end_pins;
    bool had_both_strobes; /* WR# and RD# were low together before any traffic */
} parallel_decoder;

#endif
