/* A voltage at a time, and the thresholds of a logic input. */
#ifndef OLEDSIM_BUSES_DECODE_ANALOG_POINT_H
#define OLEDSIM_BUSES_DECODE_ANALOG_POINT_H

#include "buses/pins.h"

/* Fractions of VDD. The DC tables give VIL as 0.2 VDD at most, and VIH as 0.8 VDD at least. */
#define ANALOG_LOW 0.2
#define ANALOG_MID 0.5
#define ANALOG_HIGH 0.8
/* An edge counts once it is this far past mid-supply. The manuals give no figure: it is a guess. */
#define ANALOG_HYSTERESIS 0.1

typedef struct {
    bus_time time;
    double level; /* as a fraction of VDD */
} analog_point;

static inline bool analog_is_between(double level)
{
    return level > ANALOG_LOW && level < ANALOG_HIGH;
}

#endif
