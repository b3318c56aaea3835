/* A slope opens when the voltage leaves one valid level, and is complete when it reaches the other.
 * One that falls back on its way is dropped. In a simulation the two crossings are interpolated. In
 * a capture the verdict rests only on which samples lie between the thresholds. */
#include "buses/decode/analog_slope.h"

#include <math.h>

#define RETREAT 0.1 /* a slope that falls back this far is ringing or a runt, not one edge */

bus_time analog_crossing(analog_point from, analog_point to, double level)
{
    double share = (level - from.level) / (to.level - from.level);
    return from.time + (bus_time)llround(share * (double)(to.time - from.time));
}

/* A fall is followed as the rise of its mirror image. */
static analog_point upright(analog_point point, bool is_rising)
{
    return (analog_point){point.time, is_rising ? point.level : 1 - point.level};
}

/* A value holds until the next one, so a slope starts no more than one step before it shows. */
bus_time analog_slope_start(const analog_slope *slope, bus_time resolution)
{
    analog_point before = slope->before;
    bus_time step = resolution > 0 ? resolution : time_max(slope->first_step, 0);
    before.time = time_max(before.time, slope->first.time - step);
    return analog_crossing(before, slope->first, ANALOG_LOW);
}

/* `inside` is the last point before `arrival`; it is outside too if the edge took one step. */
static ac_interval measure_slope(const analog_slope *slope, analog_point inside,
                                 analog_point arrival, const ac_checker *checker)
{
    bus_time resolution = checker->resolution;
    bus_time certain = time_max(inside.time - slope->first.time, 0);
    bool jumped = inside.level <= ANALOG_LOW;
    if (jumped) {
        inside.time = time_max(inside.time, arrival.time - resolution);
    }
    ac_interval interval = {
        .from = analog_slope_start(slope, resolution),
        .to = analog_crossing(inside, arrival, ANALOG_HIGH),
        .symbol = slope->is_rising ? AC_RISE : AC_FALL,
    };
    bus_time limit = time_max(checker->rows[interval.symbol].limit, 0);
    if (resolution == 0) {
        /* Single-precision volts put a slope that is exactly at its limit a few ps either way. */
        bus_time rounding = 2 + limit / 100000;
        bus_time excess = interval.to - interval.from - limit;
        interval.to -= excess > 0 && excess <= rounding ? excess : 0;
        interval.status = excess > rounding ? AC_VIOLATED : AC_MET;
    } else if (arrival.time - slope->first.time + resolution <= limit) {
        interval.status = AC_MET;
    } else {
        interval.status = certain >= limit && !jumped ? AC_VIOLATED : AC_UNRESOLVED;
    }
    return interval;
}

bool analog_slope_follow(analog_slope *slope, analog_point last, analog_point point,
                         const ac_checker *checker, ac_interval *interval)
{
    if (!slope->is_open) {
        bool is_rising = last.level < ANALOG_MID;
        *slope = (analog_slope){
            false, is_rising, upright(last, is_rising), upright(point, is_rising), BUS_NONE, 0};
        if (slope->before.level > ANALOG_LOW || slope->first.level <= ANALOG_LOW) {
            return false;
        }
    } else if (slope->first_step == BUS_NONE) {
        slope->first_step = point.time - slope->first.time;
    }
    point = upright(point, slope->is_rising);
    slope->furthest = fmax(slope->furthest, point.level);
    slope->is_open = analog_is_between(point.level) && point.level > slope->furthest - RETREAT;
    if (point.level < ANALOG_HIGH) {
        return false;
    }
    *interval = measure_slope(slope, upright(last, slope->is_rising), point, checker);
    return true;
}
