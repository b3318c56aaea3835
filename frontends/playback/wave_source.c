#include "playback/wave_source.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/append.h"
#include "detect/find_pins.h"
#include "detect/preview.h"
#include "detect/resolution.h"
#include "playback/ack_scan.h"
#include "playback/marked_source.h"
#include "playback/untimed.h"

#define PIN_LANES ((1U << OLEDSIM_PIN_COUNT) - 1)
#define PIN_BITS (PIN_LANES | OLEDSIM_X(PIN_LANES))
/* A measured rail is noisy: it is off below the first, and smaller steps are not passed on. */
#define RAIL_OFF_VOLTS 0.5
#define RAIL_STEP_VOLTS 0.05
enum { BATCH = 1024 };

typedef struct {
    source base;
    wave *file;
    found_pins pins;
    char *name;
    char pin_map[2048];
    wave_tap taps[WAVE_LANES];
    size_t tap_count;
    uint32_t fixed, analog_pins, inverted_pins;
    double vdd;
    unsigned rails;       /* bit n: oledsim_rail n has a signal */
    oledsim_time stretch; /* the sample period to give a timeless wave, or 0 */
    double rail_step;
    unsigned acknowledging; /* see ack_scan */
    bool is_plain;          /* blocks can be handed on as they are */

    wave_block block;
    size_t position;
    bool ended;
    oledsim_time last_time;
    double rail_volts[OLEDSIM_RAIL_COUNT]; /* as last sent */
    uint32_t last_pins;
    bool sent_pins;
    oledsim_sample batch[BATCH];
    float volts[WAVE_LANES];
} wave_source;

static oledsim_time scaled(const wave_source *self, oledsim_time time)
{
    if (self->stretch == 0) {
        return time;
    }
    long double exact = (long double)time / OLEDSIM_US * (long double)self->stretch;
    return (oledsim_time)fminl(fmaxl(exact, -OLEDSIM_TIME_LIMIT), OLEDSIM_TIME_LIMIT);
}

/* ---- Rails --------------------------------------------------------------------------------- */

static double rail_at(const wave_source *self, int rail, size_t index)
{
    int lane = SLOT_RAILS + rail;
    const pin_feed *feed = &self->pins.map.slots[lane];
    if (self->block.volts != NULL && self->file->signals[feed->from.signal].analog) {
        /* Rounded, since a float holds 3.3 as a little more or less. */
        double volts = round(self->block.volts[index][lane] * 1e4) / 1e4;
        bool is_on = volts >= RAIL_OFF_VOLTS;
        if (feed->from.inverted) {
            return is_on ? OLEDSIM_RAIL_OFF : OLEDSIM_RAIL_ON;
        }
        return is_on ? fmin(volts, 1000) : OLEDSIM_RAIL_OFF;
    }
    uint32_t pins = self->block.samples[index].pins;
    bool is_high = pins & LANE_BIT(lane), is_unknown = pins & OLEDSIM_X(LANE_BIT(lane));
    bool is_on = feed->from.inverted ? !is_high && !is_unknown : is_high;
    return is_on ? OLEDSIM_RAIL_ON : OLEDSIM_RAIL_OFF;
}

/* The next rail that moves at this sample, or -1. VDD is the first to rise and the last to fall. */
static int moving_rail(const wave_source *self, size_t index)
{
    int moving = -1;
    for (int rail = 0; rail < OLEDSIM_RAIL_COUNT; rail++) {
        if (self->rails & 1U << rail) {
            double volts = rail_at(self, rail, index);
            if (fabs(volts - self->rail_volts[rail]) > self->rail_step) {
                moving = rail;
                if (rail != OLEDSIM_RAIL_VDD || volts != OLEDSIM_RAIL_OFF) {
                    break;
                }
            }
        }
    }
    return moving;
}

/* A rail that is up at the start has long been up; a measured one is still sent, for its volts. */
static void start_rails(wave_source *self)
{
    for (int rail = 0; rail < OLEDSIM_RAIL_COUNT; rail++) {
        pin_state state = self->pins.map.slots[SLOT_RAILS + rail].state;
        bool is_off = state == PIN_LOW || (state == PIN_WIRED && self->block.count > 0 &&
                                           rail_at(self, rail, 0) == OLEDSIM_RAIL_OFF);
        self->base.config.rails_off |= is_off ? 1U << rail : 0;
        self->rail_volts[rail] = is_off ? OLEDSIM_RAIL_OFF : OLEDSIM_RAIL_ON;
    }
}

/* ---- Events -------------------------------------------------------------------------------- */

static uint32_t pins_at(const wave_source *self, size_t index)
{
    return invert_lanes(self->block.samples[index].pins, self->inverted_pins) & PIN_BITS;
}

/* An inverted analog pin is mirrored about half of the logic supply. */
static const float *volts_at(wave_source *self, size_t index)
{
    if ((self->inverted_pins & self->analog_pins) == 0) {
        return self->block.volts[index];
    }
    for (int lane = 0; lane < WAVE_LANES; lane++) {
        float volts = self->block.volts[index][lane];
        self->volts[lane] = self->inverted_pins & LANE_BIT(lane) ? (float)self->vdd - volts : volts;
    }
    return self->volts;
}

/* Takes an event from a block that has rails, volts, polarities or times to convert. False if it
 * was empty. */
static bool convert(wave_source *self, source_event *event)
{
    const oledsim_sample *samples = self->block.samples;
    oledsim_time time = scaled(self, samples[self->position].time);
    int rail = moving_rail(self, self->position);
    if (rail >= 0) {
        self->rail_volts[rail] = rail_at(self, rail, self->position);
        *event = (source_event){.kind = SOURCE_RAIL,
                                .time = time,
                                .rail = (oledsim_rail)rail,
                                .volts = self->rail_volts[rail]};
        return true;
    }
    if (self->analog_pins != 0) {
        *event = (source_event){.kind = SOURCE_VOLTS,
                                .time = time,
                                .pins = pins_at(self, self->position),
                                .analog_pins = self->analog_pins,
                                .pin_volts = volts_at(self, self->position)};
        self->position++;
        return true;
    }
    size_t count = 0;
    do {
        oledsim_sample sample = {samples[self->position].time, pins_at(self, self->position)};
        self->position++;
        if (sample.pins != self->last_pins || !self->sent_pins) {
            self->last_pins = sample.pins;
            self->sent_pins = true;
            self->batch[count++] = (oledsim_sample){scaled(self, sample.time), self->last_pins};
        }
    } while (self->position < self->block.count && count < BATCH &&
             moving_rail(self, self->position) < 0);
    *event = (source_event){.kind = SOURCE_PINS, .samples = self->batch, .count = count};
    return count > 0;
}

/* Most benches have supply ports that never move: their bits are then the same all through. */
static bool rails_hold_still(const wave_source *self)
{
    const wave_block *block = &self->block;
    if (block->volts != NULL || self->stretch != 0 || self->inverted_pins != 0 ||
        moving_rail(self, 0) >= 0) {
        return false;
    }
    uint32_t moved = 0;
    for (size_t i = 1; i < block->count; i++) {
        moved |= block->samples[i].pins ^ block->samples[0].pins;
    }
    return (moved & ~PIN_BITS) == 0;
}

/* Only the end of the file shows this, so the remark grows late. */
static void remark_on_cut(wave_source *self)
{
    if (self->ended && self->file->cut_line > 0) {
        append(self->pins.remark, sizeof self->pins.remark, "; ", CUT_OFF_REMARK,
               (unsigned long long)self->file->cut_line);
        self->base.remark = self->pins.remark;
    }
}

static source_status wave_source_next(source *base, source_event *event, failure *error)
{
    wave_source *self = (wave_source *)base;
    while (!self->ended) {
        if (self->position < self->block.count) {
            self->last_time = self->block.samples[self->block.count - 1].time;
            if (self->is_plain || (self->position == 0 && rails_hold_still(self))) {
                *event = (source_event){.kind = SOURCE_PINS,
                                        .samples = self->block.samples,
                                        .count = self->block.count};
                self->position = self->block.count;
                self->sent_pins = false;
                return SOURCE_READY;
            }
            if (convert(self, event)) {
                return SOURCE_READY;
            }
            continue;
        }
        source_status status = self->file->next(self->file, &self->block, error);
        self->position = 0;
        if (status != SOURCE_READY) {
            self->block.count = 0;
            self->ended = status == SOURCE_ENDED;
            remark_on_cut(self);
            if (!self->ended || self->file->end <= self->last_time) {
                return status;
            }
            *event = (source_event){.kind = SOURCE_TIME, .time = scaled(self, self->file->end)};
            return SOURCE_READY;
        }
    }
    return SOURCE_ENDED;
}

static double wave_source_progress(const source *base)
{
    const wave *file = ((const wave_source *)base)->file;
    return file->progress(file);
}

static void wave_source_close(source *base)
{
    wave_source *self = (wave_source *)base;
    self->file->close(self->file);
    free(self->name);
    free(self);
}

/* ---- Opening ------------------------------------------------------------------------------- */

static void route_pins(wave_source *self)
{
    const pin_map *map = &self->pins.map;
    for (int slot = 0; slot < SLOT_COUNT; slot++) {
        const pin_feed *feed = &map->slots[slot];
        if (feed->state == PIN_WIRED) {
            self->taps[self->tap_count++] = (wave_tap){feed->from.signal, feed->from.bit, slot};
            self->inverted_pins |= feed->from.inverted ? LANE_BIT(slot) & PIN_LANES : 0;
            if (slot >= SLOT_RAILS) {
                self->rails |= 1U << (slot - SLOT_RAILS);
            } else if (self->file->signals[feed->from.signal].analog) {
                self->analog_pins |= LANE_BIT(slot);
            }
        } else if (feed->state == PIN_ABSENT ? slot_rests_high(slot, map->bus)
                                             : feed->state == PIN_HIGH) {
            self->fixed |= LANE_BIT(slot) & PIN_LANES;
        }
    }
    pin_map_spell(self->file, map, self->pin_map, sizeof self->pin_map);
    self->base.config.bus = map->bus;
}

static bool settle_resolution(wave_source *self, const source_options *options, failure *error)
{
    resolution found = {options->config.resolution, "--resolution"};
    if (self->file->timeless && options->resolution_given && found.period > 0) {
        self->stretch = found.period;
    } else if (self->file->timeless) {
        found = (resolution){OLEDSIM_US, "the file has no time base"};
        append(self->pins.remark, sizeof self->pins.remark, "; ",
               "the file does not say how fast it was sampled, so timing is not judged: give the "
               "sample period with --resolution");
    } else if (!options->resolution_given &&
               !resolution_find(self->file, self->taps, self->tap_count, &found, error)) {
        return false;
    }
    self->base.config.resolution = found.period;
    self->base.resolution_from = found.from;
    return true;
}

static bool prepare(wave_source *self, const source_options *options, failure *error)
{
    wave *file = self->file;
    bool is_sampled = options->resolution_given ? options->config.resolution > 0
                                                : file->timeless || wave_is_sampled(file);
    if (!find_pins(file, self->name, options, !is_sampled, &self->pins, error)) {
        return false;
    }
    route_pins(self);
    if (!settle_resolution(self, options, error)) {
        return false;
    }
    if (self->base.config.bus == OLEDSIM_BUS_I2C && !options->follow) {
        self->acknowledging = ack_scan(
            file, &(ack_scan_wiring){self->taps, self->tap_count, self->fixed, self->analog_pins,
                                     self->inverted_pins, logic_supply(options)});
    }
    if (!file->start(file, self->taps, self->tap_count, self->fixed, true, error)) {
        return false;
    }
    /* The first sample holds the starting time and the state of the rails. */
    source_status status = wave_wait_next(file, &self->block, error);
    if (status != SOURCE_READY) {
        self->block.count = 0;
        self->ended = true;
    }
    self->base.config.start = self->block.count > 0 ? scaled(self, self->block.samples[0].time) : 0;
    self->base.remark = self->pins.remark[0] != '\0' ? self->pins.remark : NULL;
    self->rail_step = is_sampled ? RAIL_STEP_VOLTS : 0;
    self->is_plain = self->rails == 0 && self->analog_pins == 0 && self->inverted_pins == 0 &&
                     self->stretch == 0;
    self->vdd = logic_supply(options);
    for (size_t i = 0; i < self->pins.findings.count; i++) {
        self->pins.findings.at[i].time = scaled(self, self->pins.findings.at[i].time);
    }
    self->base.findings = &self->pins.findings;
    start_rails(self);
    return status != SOURCE_FAILED;
}

source *wave_source_open(wave *file, const char *name, const source_options *options,
                         failure *error)
{
    wave_source *self = calloc(1, sizeof *self);
    if (self == NULL) {
        file->close(file);
        fail_memory(error);
        return NULL;
    }
    self->file = file;
    self->name = strdup(name);
    self->base = (source){.name = self->name,
                          .format = file->format,
                          .config = options->config,
                          .pin_map = self->pin_map,
                          .next = wave_source_next,
                          .progress = wave_source_progress,
                          .close = wave_source_close};
    if (self->name == NULL ? !fail_memory(error) : !prepare(self, options, error)) {
        wave_source_close(&self->base);
        return NULL;
    }
    bool is_untimed = file->timeless && self->stretch == 0;
    source *marked = marked_source_open(&self->base, file, self->acknowledging, error);
    return is_untimed && marked != NULL ? untimed_open(marked, error) : marked;
}
