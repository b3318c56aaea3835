/* The rise and fall times of one analog pin. */
#ifndef OLEDSIM_BUSES_DECODE_ANALOG_SLOPE_H
#define OLEDSIM_BUSES_DECODE_ANALOG_SLOPE_H

#include "buses/decode/analog_point.h"
#include "buses/timing/checker.h"

/* An edge on its way between the thresholds. */
typedef struct {
    bool is_open, is_rising;
    analog_point before, first; /* the points on either side of the threshold that it left */
    bus_time first_step;        /* how long `first` lasted, or BUS_NONE */
    double furthest;
} analog_slope;

/* When a straight line between two points reaches a level that lies between theirs. */
bus_time analog_crossing(analog_point from, analog_point to, double level);
/* When the slope left its valid level. */
bus_time analog_slope_start(const analog_slope *slope, bus_time resolution);
/* Takes the point after `last`. True if it completes an edge, which `interval` then describes. */
bool analog_slope_follow(analog_slope *slope, analog_point last, analog_point point,
                         const ac_checker *checker, ac_interval *interval);

#endif
