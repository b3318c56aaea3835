/* A logic edge lies where the voltage passes mid-supply, but counts only once the voltage has gone
 * on through the hysteresis. Later changes of other pins wait for that, to keep their order. */
#include "buses/decode/analog.h"

#include "buses/decode/bus.h"
#include "buses/decode/decoding.h"
#include "buses/decode/i2c_filter.h"

#include <math.h>
#include <string.h>

/* Other pins wait no longer than this for a pin that stays near mid-supply. */
#define LONGEST_WAIT (10000 * BUS_NS)

void analog_init(analog_input *self, double vdd)
{
    *self = (analog_input){.vdd = vdd};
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

/* Tells the level checks of the pins that this change latches, if it is an active edge. */
static void note_latch(analog_input *self, const bus_decoder *bus, analog_change change)
{
    uint32_t rising = change.pins & change.levels;
    bool latches = bus->kind == BUS_6800   ? (change.pins & ~change.levels & PIN_E) != 0
                   : bus->kind == BUS_8080 ? (rising & PIN_WR_N) != 0
                                           : (rising & PIN_SCLK) != 0;
    /* Before the first byte, the pins may be ramping up with their supply. */
    uint32_t pins = latches && bus->has_traffic
                        ? bus->protocol->methods->latched_pins(bus) & self->analog_pins
                        : 0;
    for (unsigned index = 0; pins >> index != 0; index++) {
        self->levels[index].was_latched |= (pins >> index & 1U) != 0;
    }
}

static void add_change(analog_input *self, bus_decoder *bus, analog_change change)
{
    note_latch(self, bus, change);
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
    double beyond_mid = pin->is_high ? ANALOG_MID - point.level : point.level - ANALOG_MID;
    if (beyond_mid < 0) {
        pin->crossed = BUS_NONE;
        return BUS_NONE;
    }
    if (pin->crossed == BUS_NONE) {
        /* A capture's edge stays on its sample, as on a logic analyser, so the same proofs hold. */
        bool on_ramp = !is_sampled && analog_is_between(pin->last.level) &&
                       analog_is_between(point.level) && point.level != pin->last.level;
        pin->crossed = on_ramp ? analog_crossing(pin->last, point, ANALOG_MID) : point.time;
    }
    if (beyond_mid < ANALOG_HYSTERESIS) {
        return BUS_NONE;
    }
    bus_time edge = pin->crossed;
    pin->is_high = !pin->is_high;
    pin->crossed = BUS_NONE;
    return edge;
}

/* ---- Samples ------------------------------------------------------------------------------- */

typedef struct {
    ac_interval intervals[PIN_COUNT];
    size_t count;
} slope_list;

/* Stretches the pin's latest edge over as much of its slope as has been seen. In a capture both
 * ends stay on samples, so that an interval is still known to within one sample period. */
static void update_span(const analog_pin *pin, bus_decoder *bus, unsigned index,
                        const ac_interval *complete)
{
    const analog_slope *slope = &pin->slope;
    edge_span *span = &bus->spans.latest[index][0];
    bool is_its_slope = (bus->spans.pins >> index & 1U) != 0 && slope->is_rising == pin->is_high &&
                        span->middle >= slope->before.time;
    if (!is_its_slope || (complete == NULL && !slope->is_open)) {
        return;
    }
    bool is_exact = !bus_is_sampled(bus);
    bus_time start = is_exact ? analog_slope_start(slope, 0) : slope->first.time;
    bus_time end = is_exact && complete != NULL ? complete->to : pin->last.time;
    span->start = time_min(start, span->middle);
    span->end = time_max(end, span->middle);
}

static void take_point(analog_input *self, bus_decoder *bus, unsigned index, analog_point point,
                       slope_list *slopes)
{
    analog_pin *pin = &self->pins[index];
    uint32_t mask = 1U << index;
    analog_level_follow(&self->levels[index], bus, mask, point, self->vdd);
    if ((self->analog_pins & mask) == 0) {
        checker_expect_slopes(&bus->checker);
        *pin =
            (analog_pin){.last = point, .is_high = point.level > ANALOG_MID, .crossed = BUS_NONE};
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
        edge_spans_add(&bus->spans, index, edge);
        add_change(self, bus, (analog_change){edge, mask, pin->is_high ? mask : 0});
    }
    ac_interval *slope = &slopes->intervals[slopes->count];
    bool is_complete = analog_slope_follow(&pin->slope, pin->last, point, &bus->checker, slope);
    if (is_complete) {
        slope->from_pins = slope->to_pins = mask;
        slopes->count++;
    }
    pin->last = point;
    update_span(pin, bus, index, is_complete ? slope : NULL);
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
        if (doubt != BUS_NONE && time - doubt < LONGEST_WAIT) {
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
    bus_time certain_until = horizon(self, bus, time);
    release_before(self, bus, certain_until);
    i2c_filter_release(bus, certain_until - 1);
    for (size_t i = 0; i < slopes.count; i++) {
        const ac_interval *slope = &slopes.intervals[i];
        if (bus_is_awake(bus) &&
            bus->protocol->methods->slope_matters(bus, slope->from_pins, slope->from)) {
            bus_record(bus, slope);
        }
    }
}

void analog_finish(analog_input *self, bus_decoder *bus)
{
    for (unsigned index = 0; index < PIN_COUNT; index++) {
        analog_level_finish(&self->levels[index], bus, 1U << index, self->vdd);
    }
}
