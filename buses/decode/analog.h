/* Voltages to logic edges for a decoder, and the rise and fall time of each edge. */
#ifndef OLEDSIM_BUSES_DECODE_ANALOG_H
#define OLEDSIM_BUSES_DECODE_ANALOG_H

#include "buses/decode/bus.h"

/* A voltage as a fraction of VDD. */
typedef struct {
    bus_time time;
    double level;
} analog_point;

/* An edge on its way between the thresholds. */
typedef struct {
    bool is_open, is_rising;
    analog_point before, first; /* the points on either side of the threshold that it left */
    bus_time first_step;        /* how long `first` lasted, or BUS_NONE */
    double furthest;
} analog_slope;

typedef struct {
    analog_point last;
    bool is_high;
    bus_time crossed; /* when it passed mid-supply, until it goes on or turns back; or BUS_NONE */
    analog_slope slope;
} analog_pin;

/* Pins that take new levels, waiting for any earlier edge that is not yet certain. */
typedef struct {
    bus_time time;
    uint32_t pins, levels;
} analog_change;

#define ANALOG_MAX_WAITING 32

typedef struct {
    double vdd;
    uint32_t analog_pins;
    uint32_t digital;  /* the latest levels of the other pins */
    uint32_t released; /* the levels that the decoder has */
    bool started;
    analog_pin pins[PIN_COUNT];
    size_t waiting_count;
    analog_change waiting[ANALOG_MAX_WAITING];
} analog_input;

void analog_init(analog_input *self, double vdd);
/* Times must not go back. Each pin n in analog_pins is at volts[n]; the rest are as in `pins`. */
void analog_feed(analog_input *self, bus_decoder *bus, bus_time time, uint32_t pins,
                 uint32_t analog_pins, const float volts[PIN_COUNT]);
/* Passes on the changes that are waiting, so that the decoder can be fed some other way. */
void analog_flush(analog_input *self, bus_decoder *bus);

#endif
