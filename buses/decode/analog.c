/* A logic edge lies where the voltage passes mid-supply, but counts only once the voltage has gone
 * on through the hysteresis. Later changes of other pins wait for that, to keep their order. */
#include "buses/decode/analog.h"

#include "buses/decode/decoding.h"

#include <math.h>
#include <string.h>

#define MID 0.5
#define HYSTERESIS 0.1 /* to each side */
#define LOW 0.2
#define HIGH 0.8
#define RETREAT 0.1 /* a slope that falls back this far is ringing or a runt, not one edge */
#define PATIENCE (10000 * BUS_NS) /* with a pin that stays near mid-supply */

void analog_init(analog_input *self, double vdd)
{
    *self = (analog_input){.vdd = vdd};
}

/* When a straight line between two points reaches a level that lies between theirs. */
static bus_time crossing(analog_point from, analog_point to, double level)
{
    double share = (level - from.level) / (to.level - from.level);
    return from.time + (bus_time)llround(share * (double)(to.time - from.time));
}

static bool is_between_thresholds(double level)
{
    return level > LOW && level < HIGH;
}

/* ---- Logic edges --------------------------------------------------------------------------- */

static void release_first(analog_input *self, bus_decoder *bus)
{
    analog_change change = self->waiting[0];
    self->waiting_count--;
    memmove(self->waiting, self->waiting + 1, self->waiting_count * sizeof change);
    self->released = pins_replaced(self->released, change.pins, change.levels);
    bus_feed_one(bus, (bus_sample){change.time, self->released});
}

static void release_before(analog_input *self, bus_decoder *bus, bus_time time)
{
    while (self->waiting_count > 0 && self->waiting[0].time < time) {
        release_first(self, bus);
    }
}

void analog_flush(analog_input *self, bus_decoder *bus)
{
    release_before(self, bus, BUS_NEVER);
    self->started = false;
}

static void add_change(analog_input *self, bus_decoder *bus, analog_change change)
{
    if (self->waiting_count == ANALOG_MAX_WAITING) {
        release_first(self, bus);
    }
    size_t place = self->waiting_count;
    while (place > 0 && self->waiting[place - 1].time > change.time) {
        place--;
    }
    analog_change *earlier = place > 0 ? &self->waiting[place - 1] : NULL;
    if (earlier != NULL && earlier->time == change.time && (earlier->pins & change.pins) == 0) {
        earlier->pins |= change.pins;
        earlier->levels = pins_replaced(earlier->levels, change.pins, change.levels);
        return;
    }
    memmove(self->waiting + place + 1, self->waiting + place,
            (self->waiting_count - place) * sizeof change);
    self->waiting[place] = change;
    self->waiting_count++;
}

/* Returns the time of an edge that has just become certain, or BUS_NONE. */
static bus_time follow_logic(analog_pin *pin, analog_point point, bool is_sampled)
{
    double beyond_mid = pin->is_high ? MID - point.level : point.level - MID;
    if (beyond_mid < 0) {
        pin->crossed = BUS_NONE;
        return BUS_NONE;
    }
    if (pin->crossed == BUS_NONE) {
        /* A capture's edge stays on its sample, as on a logic analyser, so the same proofs hold. */
        bool on_ramp = !is_sampled && is_between_thresholds(pin->last.level) &&
                       is_between_thresholds(point.level) && point.level != pin->last.level;
        pin->crossed = on_ramp ? crossing(pin->last, point, MID) : point.time;
    }
    if (beyond_mid < HYSTERESIS) {
        return BUS_NONE;
    }
    bus_time edge = pin->crossed;
    pin->is_high = !pin->is_high;
    pin->crossed = BUS_NONE;
    return edge;
}

/* ---- Slopes -------------------------------------------------------------------------------- */

/* A fall is followed as the rise of its mirror image. */
static analog_point upright(analog_point point, bool is_rising)
{
    return (analog_point){point.time, is_rising ? point.level : 1 - point.level};
}

/* A value holds until the next one: a slope starts no more than one step before it shows. */
static bus_time slope_start(const analog_slope *slope, bus_time resolution)
{
    analog_point before = slope->before;
    bus_time step = resolution > 0 ? resolution : time_max(slope->first_step, 0);
    before.time = time_max(before.time, slope->first.time - step);
    return crossing(before, slope->first, LOW);
}

/* `inside` is the last point before `arrival`; it is outside too if the edge took one step. */
static ac_interval measure_slope(const analog_slope *slope, analog_point inside,
                                 analog_point arrival, const ac_checker *checker)
{
    bus_time resolution = checker->resolution;
    bus_time certain = time_max(inside.time - slope->first.time, 0);
    bool jumped = inside.level <= LOW;
    if (jumped) {
        inside.time = time_max(inside.time, arrival.time - resolution);
    }
    ac_interval interval = {
        .from = slope_start(slope, resolution),
        .to = crossing(inside, arrival, HIGH),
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

/* True if the point completes an edge, which `interval` then describes. */
static bool follow_slope(analog_pin *pin, analog_point point, const ac_checker *checker,
                         ac_interval *interval)
{
    analog_slope *slope = &pin->slope;
    if (!slope->is_open) {
        bool is_rising = pin->last.level < MID;
        *slope = (analog_slope){
            false,    is_rising, upright(pin->last, is_rising), upright(point, is_rising),
            BUS_NONE, 0};
        if (slope->before.level > LOW || slope->first.level <= LOW) {
            return false;
        }
    } else if (slope->first_step == BUS_NONE) {
        slope->first_step = point.time - slope->first.time;
    }
    point = upright(point, slope->is_rising);
    slope->furthest = fmax(slope->furthest, point.level);
    slope->is_open = is_between_thresholds(point.level) && point.level > slope->furthest - RETREAT;
    if (point.level < HIGH) {
        return false;
    }
    *interval = measure_slope(slope, upright(pin->last, slope->is_rising), point, checker);
    return true;
}

/* ---- Samples ------------------------------------------------------------------------------- */

typedef struct {
    ac_interval intervals[PIN_COUNT];
    size_t count;
} slope_list;

static void take_point(analog_input *self, bus_decoder *bus, unsigned index, analog_point point,
                       slope_list *slopes)
{
    analog_pin *pin = &self->pins[index];
    uint32_t mask = 1U << index;
    if ((self->analog_pins & mask) == 0) {
        *pin = (analog_pin){.last = point, .is_high = point.level > MID, .crossed = BUS_NONE};
        self->analog_pins |= mask;
        add_change(self, bus, (analog_change){point.time, mask, pin->is_high ? mask : 0});
        return;
    }
    /* In a simulation, an unchanged value only means that another pin has moved. */
    if (!bus_is_sampled(bus) && point.level == pin->last.level) {
        return;
    }
    bus_time edge = follow_logic(pin, point, bus_is_sampled(bus));
    if (edge != BUS_NONE) {
        add_change(self, bus, (analog_change){edge, mask, pin->is_high ? mask : 0});
    }
    ac_interval *slope = &slopes->intervals[slopes->count];
    if (follow_slope(pin, point, &bus->checker, slope)) {
        slope->from_pins = slope->to_pins = mask;
        slopes->count++;
    }
    pin->last = point;
}

/* Changes before this time can no longer be overtaken by an edge that is still in doubt. */
static bus_time horizon(const analog_input *self, const bus_decoder *bus, bus_time time)
{
    bus_time earliest = time + 1;
    for (unsigned index = 0; index < PIN_COUNT; index++) {
        const analog_pin *pin = &self->pins[index];
        if ((self->analog_pins >> index & 1U) == 0) {
            continue;
        }
        bus_time doubt = pin->crossed;
        if (doubt == BUS_NONE && pin->slope.is_open && !bus_is_sampled(bus) &&
            pin->slope.is_rising != pin->is_high) {
            doubt = pin->last.time;
        }
        if (doubt != BUS_NONE && time - doubt < PATIENCE) {
            earliest = time_min(earliest, doubt);
        }
    }
    return earliest;
}

void analog_feed(analog_input *self, bus_decoder *bus, bus_time time, uint32_t pins,
                 uint32_t analog_pins, const float volts[PIN_COUNT])
{
    analog_pins &= bus->watched & 0xFFFFU;
    uint32_t moved = self->started ? pins_differing(pins, self->digital) : 0xFFFFU;
    moved = (moved | self->analog_pins) & ~analog_pins;
    if (!self->started) {
        self->released = bus->raw;
        self->analog_pins = 0;
    }
    self->started = true;
    self->digital = pins;
    self->analog_pins &= analog_pins;
    if (moved != 0) {
        add_change(self, bus, (analog_change){time, moved, pins});
    }
    slope_list slopes;
    slopes.count = 0;
    for (unsigned index = 0; index < PIN_COUNT; index++) {
        if ((analog_pins >> index & 1U) != 0 && isfinite(volts[index])) {
            take_point(self, bus, index, (analog_point){time, volts[index] / self->vdd}, &slopes);
        }
    }
    release_before(self, bus, horizon(self, bus, time));
    for (size_t i = 0; i < slopes.count; i++) {
        const ac_interval *slope = &slopes.intervals[i];
        if (bus_slope_matters(bus, slope->from_pins, slope->from)) {
            bus_record(bus, slope);
        }
    }
}
