/* Voltages to logic edges for a decoder, with the checks that only voltages allow. */
#ifndef OLEDSIM_BUSES_DECODE_ANALOG_H
#define OLEDSIM_BUSES_DECODE_ANALOG_H

#include "buses/decode/analog_level.h"
#include "buses/decode/analog_slope.h"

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
    analog_level levels[PIN_COUNT];
    size_t waiting_count;
    analog_change waiting[ANALOG_MAX_WAITING];
} analog_input;

void analog_init(analog_input *self, double vdd);
/* Times must not go back. Each pin n in analog_pins is at volts[n]; the rest are as in `pins`. */
void analog_feed(analog_input *self, bus_decoder *bus, bus_time time, uint32_t pins,
                 uint32_t analog_pins, const float volts[PIN_COUNT]);
/* Passes on the changes that are waiting, so that the decoder can be fed some other way. */
void analog_flush(analog_input *self, bus_decoder *bus);
/* The input has ended: raises what only the whole of a pin's trace shows. */
void analog_finish(analog_input *self, bus_decoder *bus);

#endif
