/* The chip's side of a bus: pins go in; bytes, faults and timing violations come out. */
#ifndef OLEDSIM_BUSES_DECODE_BUS_H
#define OLEDSIM_BUSES_DECODE_BUS_H

#include "buses/decode/i2c.h"
#include "buses/decode/i2c_link.h"
#include "buses/decode/parallel.h"
#include "buses/decode/spi.h"
#include "buses/timing/checker.h"

/* The comments give the details that go with each. */
typedef enum {
    BUS_FAULT_NO_TRAFFIC,    /* clock or strobe edges, those while selected, bytes lost */
    BUS_FAULT_WRONG_ADDRESS, /* the likeliest address seen, the strap or 0, transfers */
    BUS_FAULT_NO_ACK,        /* the address */
    BUS_FAULT_CONTROL_BYTE,  /* the byte */
    BUS_FAULT_PARTIAL_BYTE,  /* bits received, bits in a word */
    BUS_FAULT_UNKNOWN_LEVEL, /* the pins */
    BUS_FAULT_SPI_MODE,      /* 1 or 2 */
    BUS_FAULT_DC_MOVED,      /* the pins */
    BUS_FAULT_STROBE_ORDER,
    BUS_FAULT_BOTH_STROBES,
    BUS_FAULT_COUNT
} bus_fault;

/* Which byte a fault or a violation is about. */
typedef enum { BUS_ABOUT_NOTHING, BUS_ABOUT_LAST_BYTE, BUS_ABOUT_NEXT_BYTE } bus_subject;

typedef enum { BUS_EVENT_BEGIN, BUS_EVENT_END, BUS_EVENT_I2C_BYTE } bus_event_kind;

typedef struct {
    bus_event_kind kind;
    uint8_t value, address;
    bool is_read, is_ours;
} bus_event;

/* What lies behind the pins. Each call acts at the decoder's `now`, about its `subject`. */
typedef struct {
    void (*write)(bus_decoder *bus, bool is_data, uint8_t byte);
    uint8_t (*peek)(bus_decoder *bus, bool is_data);
    uint8_t (*read)(bus_decoder *bus, bool is_data);
    void (*reset_pin)(bus_decoder *bus, bool low, bool is_edge);
    bool (*is_awake)(const bus_decoder *bus);
    void (*event)(bus_decoder *bus, const bus_event *event);
    void (*fault)(bus_decoder *bus, bus_fault fault, const int64_t details[3]);
    void (*violation)(bus_decoder *bus, const ac_violation *violation);
} bus_chip;

/* Where the chips' interfaces differ. */
typedef struct {
    bool wants_steady_dc;  /* SPI: D/C# must stay still through all eight clocks */
    bool allows_cs_strobe; /* 8080: CS# may end an access */
} bus_traits;

typedef struct {
    const bus_chip *chip; /* must outlive the decoder */
    const ac_table *table;
    bus_traits traits;
    bus_time resolution, start;
    unsigned address; /* the I2C strap, or 0 for whichever is first used */
} bus_setup;

/* Holds no pointer into itself, so it may be copied. */
struct bus_decoder {
    bus_time now;
    uint32_t pins;    /* X and Z remain on the data pins only */
    uint32_t before;  /* the pins of the sample before */
    uint32_t raw;     /* the last sample as it came */
    uint32_t watched; /* the pins of this bus, with their X flags */
    uint32_t known;   /* the pins that have ever been 0 or 1 */
    bus_subject subject;
    bool started, selected;
    bool has_traffic;    /* a byte has been written or read */
    bool has_delivered;  /* and the chip was awake for it */
    uint64_t lost_bytes; /* before that */

    bus_kind kind;
    bus_traits traits;
    const bus_chip *chip;
    uint64_t clock_edges, ignored_edges; /* active edges, and those among them while deselected */
    uint64_t transfers, other_transfers;

    uint64_t brief_pulses; /* of one sample, the shortest that a capture can show */
    bus_time first_brief_pulse;
    bus_time last_move; /* on I2C and the parallel buses, and the pins that made it */
    uint32_t last_moved_pins;

    union {
        spi_decoder spi;
        i2c_decoder i2c;
        parallel_decoder parallel;
    };
    i2c_link link;
    ac_checker checker;
};

void bus_init(bus_decoder *bus, const bus_setup *setup);
/* A time before `now` counts as `now`. The very first sample sets levels and makes no edges. */
void bus_feed(bus_decoder *bus, const bus_sample *samples, size_t count);
void bus_feed_one(bus_decoder *bus, bus_sample sample);
bus_output bus_outputs(const bus_decoder *bus, bus_time time);
/* Whether the slope of an edge on this pin, from `since` until now, is the module's concern. */
bool bus_slope_matters(const bus_decoder *bus, uint32_t pin, bus_time since);

/* For bytes that come without pins. */
void bus_begin(bus_decoder *bus);
void bus_end(bus_decoder *bus);
void bus_write(bus_decoder *bus, bool is_data, uint8_t byte);
uint8_t bus_read(bus_decoder *bus, bool is_data);
/* Forgets a byte or an access that is under way, as a reset does. */
void bus_clear(bus_decoder *bus);
/* Records an interval that is known some other way, even while others are being held. */
void bus_record_known(bus_decoder *bus, const ac_interval *interval);

/* The input has ended: delivers what is still waiting. */
void bus_flush(bus_decoder *bus);
/* Then raises what only the whole run shows. `garbled` says that the chip met unknown opcodes. */
void bus_finish(bus_decoder *bus, bool garbled);
/* Whether so many pulses last one sample that others may have fallen between samples. */
bool bus_is_coarse(const bus_decoder *bus);

#endif
