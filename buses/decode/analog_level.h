/* Holds one analog pin's voltage to VIL, VIH and the absolute maximum ratings. */
#ifndef OLEDSIM_BUSES_DECODE_ANALOG_LEVEL_H
#define OLEDSIM_BUSES_DECODE_ANALOG_LEVEL_H

#include "buses/decode/analog_point.h"
#include "buses/decode/decoder.h"

/* An unbroken stretch of points in one range of voltages. */
typedef struct {
    uint64_t points; /* 0 while the pin is outside that range */
    bus_time since;
    double lowest, highest;
} analog_stay;

typedef struct {
    bool started;
    analog_point last;
    bus_time first_time;
    double lowest, highest; /* of the whole input */

    analog_stay between;  /* the thresholds */
    double level_before;  /* that stay */
    bool was_latched;     /* during that stay */
    uint64_t stay_count;  /* of those that have ended */
    bus_time stay_length; /* their sum */

    analog_stay beyond; /* the absolute maximum ratings */
    bool reported_beyond;
} analog_level;

void analog_level_follow(analog_level *self, bus_decoder *bus, uint32_t pin, analog_point point,
                         double vdd);
/* The input has ended. Does nothing for a pin that had no voltages. */
void analog_level_finish(analog_level *self, bus_decoder *bus, uint32_t pin, double vdd);

#endif
