/* The state of a bus decoder, and the two tables that join it to the chip and to its own bus. */
#ifndef OLEDSIM_BUSES_DECODE_DECODER_H
#define OLEDSIM_BUSES_DECODE_DECODER_H

#include "buses/decode/i2c_state.h"
#include "buses/decode/parallel_state.h"
#include "buses/decode/spi_state.h"
#include "buses/timing/checker.h"
#include "buses/timing/edge_spans.h"

/* The comments give the details that go with each. */
typedef enum {
    BUS_FAULT_NO_TRAFFIC,    /* clock or strobe edges, those while selected, bytes lost */
    BUS_FAULT_WRONG_ADDRESS, /* the likeliest address seen, the strap or 0, transfers */
    BUS_FAULT_NO_ACK,        /* the address */
    BUS_FAULT_REFUSED,       /* the address, the byte or -1, whether it was obeyed */
    BUS_FAULT_CONTROL_BYTE,  /* the byte */
    BUS_FAULT_PARTIAL_BYTE, /* bits received, bits in a word, whether SCLK changed its idle level */
    BUS_FAULT_UNKNOWN_LEVEL, /* the pins */
    BUS_FAULT_SPI_MODE,      /* 1 or 2 */
    BUS_FAULT_DC_MOVED,      /* the pins */
    BUS_FAULT_STROBE_ORDER,
    BUS_FAULT_BOTH_STROBES,
    BUS_FAULT_CONTENTION,  /* the pins */
    BUS_FAULT_SPIKE,       /* the pins, the width, the width of the filter */
    BUS_FAULT_ZERO_WIDTH,  /* the pins */
    BUS_FAULT_RUNT,        /* the pins, millivolts */
    BUS_FAULT_OVERDRIVEN,  /* the pins, millivolts, the limit */
    BUS_FAULT_NEVER_VALID, /* the pins, millivolts, the threshold */
    BUS_FAULT_WEAK_LEVEL,  /* the same */
    BUS_FAULT_GAP,
    BUS_FAULT_RESET_FLOATS, /* 1 for Z, 0 for X */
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

/* What lies behind the pins. Each call acts at the decoder's `now`, about its `subject`. That time
 * may lie a little before the latest sample, where only a later edge settled what had happened. */
typedef struct {
    void (*write)(bus_decoder *bus, bool is_data, uint8_t byte);
    uint8_t (*peek)(const bus_decoder *bus, bool is_data);
    uint8_t (*read)(bus_decoder *bus, bool is_data);
    void (*reset_pin)(bus_decoder *bus, bool low, bool is_edge);
    bool (*is_awake)(const bus_decoder *bus);
    void (*event)(bus_decoder *bus, const bus_event *event);
    void (*fault)(bus_decoder *bus, bus_fault fault, const int64_t details[3]);
    void (*violation)(bus_decoder *bus, const ac_violation *violation);
} bus_chip;

/* What the decoder of each kind of bus provides, apart from taking samples. */
typedef struct {
    /* Forgets the word under way. Called with the first levels, and at each edge of RES#. */
    void (*restart)(bus_decoder *bus);
    bus_output (*outputs)(const bus_decoder *bus, bus_time time);
    /* Whether the slope of an edge on this pin, from `since` until now, concerns the module. */
    bool (*slope_matters)(const bus_decoder *bus, uint32_t pin, bus_time since);
    /* The pins that the chip would latch from the host at the next active edge. */
    uint32_t (*latched_pins)(const bus_decoder *bus);
    /* No more edges will come for the word under way: delivers or reports what it holds. */
    void (*flush)(bus_decoder *bus);
    /* Raises what only the whole run shows. `garbled` says that the chip met unknown opcodes. */
    void (*finish)(bus_decoder *bus, bool garbled);
} decoder_methods;

/* One kind of bus: its decoder, its pins, and how it reads X and Z. */
typedef struct {
    const decoder_methods *methods;
    void (*feed_one)(bus_decoder *bus, bus_sample sample);
    void (*feed)(bus_decoder *bus, const bus_sample *samples, size_t count);
    uint32_t pins;
    uint32_t clocks;    /* while unknown they keep their level; coming back is not an edge */
    uint32_t strobes;   /* while unknown they are at rest, as CS# is */
    uint32_t rest;      /* the levels of an idle bus */
    uint32_t pulled_up; /* Z reads as 1 */
} bus_protocol;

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
    bool has_traffic;   /* a byte has been written or read */
    bool has_delivered; /* and the chip was awake for it */
    bool reported_floating_reset;
    uint64_t lost_bytes; /* before the first that was delivered */

    bus_kind kind;
    bus_traits traits;
    const bus_protocol *protocol;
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
    ac_checker checker;
    i2c_filter filter; /* empty on the other buses */
    i2c_link link;
    edge_spans spans; /* empty unless the input has voltages */
};

#endif
