/* Every edge passes between the thresholds, and most probes show ringing, so a single point proves
 * nothing. The checks look at stays, which are unbroken stretches in one range:
 *
 * - A stay past the absolute maximum that outlasts ringing is an error.
 * - A stay between the thresholds that goes back where it came from is a pulse that never became
 *   valid. On a clock it is a runt, or a weak level if it went far enough to be decoded. On any
 *   pin, it is a weak level if it was latched.
 * - A pin that spends its pulses between the thresholds and never gets through is an error. */
#include "buses/decode/analog_level.h"

#include "buses/decode/bus.h"
#include "buses/decode/decoding.h"

#include <math.h>

/* The maximum ratings allow an input this far outside its supply, in volts. */
#define RATING_MARGIN 0.3
/* What an 8-bit oscilloscope may be off by, in volts. */
#define INSTRUMENT_ERROR 0.1
#define LONGEST_RINGING (40 * BUS_NS)
/* No legal edge is this slow, so a pin that is between the thresholds for longer has settled. */
#define SETTLED (1000 * BUS_NS)

/* With fewer points, a capture may have missed a pulse's top or caught only a spike. */
enum { FEWEST_SAMPLES = 3 };
/* With fewer stays, what looks like a weak signal may be crosstalk on a quiet pin. */
enum { FEWEST_STAYS = 8 };

static void raise_level(bus_decoder *bus, bus_fault fault, uint32_t pin, double volts, double limit)
{
    bus_subject subject = bus->subject;
    bus->subject = BUS_ABOUT_NOTHING;
    bus_raise_with(bus, fault, pin, llround(fmax(-1e6, fmin(volts, 1e6)) * 1000),
                   llround(limit * 1000));
    bus->subject = subject;
}

static void extend_stay(analog_stay *stay, analog_point point)
{
    if (stay->points++ == 0) {
        stay->since = point.time;
        stay->lowest = stay->highest = point.level;
    }
    stay->lowest = fmin(stay->lowest, point.level);
    stay->highest = fmax(stay->highest, point.level);
}

/* ---- The absolute maximum ------------------------------------------------------------------ */

/* A simulated value holds until `time`. A capture vouches only for its own samples. */
static void judge_stay_beyond(analog_level *self, bus_decoder *bus, uint32_t pin, bus_time time,
                              double vdd)
{
    const analog_stay *stay = &self->beyond;
    bool is_sampled = bus_is_sampled(bus);
    if (self->reported_beyond || stay->points < (is_sampled ? FEWEST_SAMPLES : 1) ||
        (is_sampled ? self->last.time : time) - stay->since < LONGEST_RINGING) {
        return;
    }
    self->reported_beyond = true;
    raise_level(bus, BUS_FAULT_OVERDRIVEN, pin, self->last.level * vdd,
                self->last.level > 0 ? vdd + RATING_MARGIN : -RATING_MARGIN);
}

static bool is_beyond_ratings(const bus_decoder *bus, double level, double vdd)
{
    /* The millivolt keeps a level that is exactly at its limit from rounding past it. */
    double margin = RATING_MARGIN + (bus_is_sampled(bus) ? INSTRUMENT_ERROR : 0.001);
    return level * vdd > vdd + margin || level * vdd < -margin;
}

/* ---- Between the thresholds ---------------------------------------------------------------- */

static void end_stay_between(analog_level *self, bus_decoder *bus, uint32_t pin, analog_point point,
                             double vdd)
{
    const analog_stay *stay = &self->between;
    bool was_low = self->level_before < ANALOG_MID;
    bool went_back = was_low == (point.level < ANALOG_MID);
    double peak = was_low ? stay->highest : stay->lowest;
    double past_mid = was_low ? peak - ANALOG_MID : ANALOG_MID - peak;
    double threshold = (was_low ? ANALOG_HIGH : ANALOG_LOW) * vdd;
    bool is_clock_pulse = went_back && past_mid >= 0 && bus_edge_sensitive_pins(bus, pin) != 0;
    bool is_well_seen = !bus_is_sampled(bus) || stay->points >= FEWEST_SAMPLES;
    /* Noise and ringing that stay near a valid level are read rightly by any real input. */
    bool is_far_from_valid = past_mid > -ANALOG_HYSTERESIS;
    bool was_misread = self->was_latched && is_far_from_valid && bus_is_awake(bus) &&
                       (went_back || point.time - stay->since > SETTLED);
    if (is_clock_pulse && past_mid < ANALOG_HYSTERESIS) {
        raise_level(bus, BUS_FAULT_RUNT, pin, peak * vdd, 0);
    } else if ((is_clock_pulse || was_misread) && is_well_seen) {
        raise_level(bus, BUS_FAULT_WEAK_LEVEL, pin, peak * vdd, threshold);
    }
    self->stay_count++;
    self->stay_length += point.time - stay->since;
    self->between.points = 0;
}

void analog_level_follow(analog_level *self, bus_decoder *bus, uint32_t pin, analog_point point,
                         double vdd)
{
    if (!self->started) {
        *self = (analog_level){.started = true, .last = point, .first_time = point.time};
        self->lowest = self->highest = point.level;
    }
    self->lowest = fmin(self->lowest, point.level);
    self->highest = fmax(self->highest, point.level);

    judge_stay_beyond(self, bus, pin, point.time, vdd);
    if (is_beyond_ratings(bus, point.level, vdd)) {
        extend_stay(&self->beyond, point);
    } else {
        self->beyond.points = 0;
    }

    if (analog_is_between(point.level)) {
        if (self->between.points == 0) {
            self->level_before = self->last.level;
            self->was_latched = false;
        }
        extend_stay(&self->between, point);
    } else if (self->between.points > 0) {
        end_stay_between(self, bus, pin, point, vdd);
    }
    self->last = point;
}

void analog_level_finish(analog_level *self, bus_decoder *bus, uint32_t pin, double vdd)
{
    if (!self->started) {
        return;
    }
    judge_stay_beyond(self, bus, pin, bus->now, vdd);
    bus_time open_stay = self->between.points > 0 ? self->last.time - self->between.since : 0;
    bus_time between = self->stay_length + open_stay;
    bus_time whole = self->last.time - self->first_time;
    bool has_pulses = self->stay_count >= FEWEST_STAYS &&
                      between / (bus_time)self->stay_count >= LONGEST_RINGING / 2;
    bool dwells = between > SETTLED && between > whole / 10;

    double near_mid = ANALOG_MID - ANALOG_HYSTERESIS;
    bool never_high = self->highest < ANALOG_HIGH && self->highest > near_mid;
    bool never_low = self->lowest > ANALOG_LOW && self->lowest < 1 - near_mid;
    if (never_high && (has_pulses || dwells)) {
        raise_level(bus, BUS_FAULT_NEVER_VALID, pin, self->highest * vdd, ANALOG_HIGH * vdd);
    } else if (never_low && (has_pulses || between > whole - whole / 10)) {
        /* One long stay is not enough here: a high pin makes it as the supply dies away. */
        raise_level(bus, BUS_FAULT_NEVER_VALID, pin, self->lowest * vdd, ANALOG_LOW * vdd);
    } else if (self->was_latched && open_stay > SETTLED) {
        double threshold = self->last.level > ANALOG_MID ? ANALOG_HIGH : ANALOG_LOW;
        raise_level(bus, BUS_FAULT_WEAK_LEVEL, pin, self->last.level * vdd, threshold * vdd);
    }
}
