/* A simulator calls in whenever a pin changes, often several times within one time step, as its
 * delta cycles settle. The model needs all the changes of a step together. So the latest levels are
 * held back, and are fed to the model once a later time is seen.
 *
 * An instance goes through these phases:
 *
 *   FIRST_STEP  Time has not moved yet. The levels at the end of this step are the starting ones,
 *               and say which supplies begin off, so the model is made afresh when it ends.
 *   TIMED       The usual case, as above.
 *   UNTIMED     A pin has toggled like a clock within the first step, so the bench never advances
 *               time. Each change is fed at a made-up time, and no timing is judged.
 *   CLOSED      The report has been written. Questions are still answered.
 */
#include "rtl/panel.h"

#include "rtl/chip_drive.h"
#include "rtl/levels.h"
#include "rtl/stop.h"

#include <stdlib.h>

#define NEVER UINT64_MAX
#define UNSEEN UINT32_MAX /* all Z, which is also what an undriven instance shows */
/* Verilator 5.006 wraps a delay at 2^32 ticks, and a real one at 2^31. */
#define LONGEST_DELAY (UINT64_C(1) << 30)
#define WINDOW_INTERVAL (20 * OLEDSIM_US)
/* Made-up time: quick enough to fill RAM within tAF, with every chip's reset width and recovery. */
#define UNTIMED_STEP (200 * OLEDSIM_NS)
#define UNTIMED_RESET (20 * OLEDSIM_US)
#define UNTIMED_RAIL (200 * OLEDSIM_MS)

static void set_timebase(rtl_panel *self)
{
    oledsim_time tick = settings_tick(&self->settings);
    self->tick_ps = tick > 0 ? (uint64_t)tick : 1;
    self->ticks_per_ps = 1;
    if (tick == 0) {
        for (int power = -12; power < self->precision; power++) {
            self->tick_ps *= 10;
        }
        for (int power = -12; power > self->precision; power--) {
            self->ticks_per_ps *= 10;
        }
    }
    self->tick_limit = self->ticks_per_ps > 1 ? NEVER : OLEDSIM_TIME_LIMIT / 2 / self->tick_ps;
}

rtl_panel *panel_create(const rtl_instance *instance, failure *error)
{
    rtl_panel *self = calloc(1, sizeof *self);
    if (self == NULL) {
        fail_memory(error);
        return NULL;
    }
    self->levels = UNSEEN;
    self->burst.quiet_levels = PACKED_NONE;
    self->drives_fr = instance->drives_fr;
    self->precision = instance->precision;
    self->model.simulator = instance->simulator;
    self->model.settings = &self->settings;
    if (!settings_read(&self->settings, instance->path, instance->bus, instance->parameters,
                       error) ||
        !model_start(&self->model, UNSEEN, true, error)) {
        panel_destroy(self);
        return NULL;
    }
    set_timebase(self);
    return self;
}

void panel_destroy(rtl_panel *self)
{
    oledsim_destroy(self->settled);
    model_stop(&self->model);
    settings_free(&self->settings);
    free(self);
}

bool panel_can_reach(const rtl_panel *self, uint64_t ticks, failure *error)
{
    if (ticks <= self->tick_limit) {
        return true;
    }
    fail(error, "%s: simulation time has passed 13 days", self->settings.instance);
    return fail_hint(error, "with no `timescale, Icarus counts in seconds: add `timescale 1ns/1ps");
}

OUT_OF_LINE static _Noreturn void stop_at_time_limit(const rtl_panel *self, uint64_t ticks)
{
    failure error;
    panel_can_reach(self, ticks, &error);
    rtl_stop(&error);
}

static oledsim_time to_time(const rtl_panel *self, uint64_t ticks)
{
    if (ticks > self->tick_limit) {
        stop_at_time_limit(self, ticks);
    }
    return (oledsim_time)(self->ticks_per_ps > 1 ? ticks / self->ticks_per_ps
                                                 : ticks * self->tick_ps);
}

/* Rounds up. */
static uint64_t to_ticks(const rtl_panel *self, oledsim_time time)
{
    uint64_t whole = ((uint64_t)time + self->tick_ps - 1) / self->tick_ps;
    return time == OLEDSIM_NEVER || whole > NEVER / self->ticks_per_ps ? NEVER
                                                                       : whole * self->ticks_per_ps;
}

oledsim_time panel_time(const rtl_panel *self)
{
    return self->phase == PANEL_UNTIMED ? self->untimed_now : to_time(self, self->now);
}

static void restart(rtl_panel *self, uint32_t levels, bool timed)
{
    failure error;
    if (!model_start(&self->model, levels, timed, &error) ||
        (self->settings.asked.view && !model_open_window(&self->model, &error))) {
        rtl_stop(&error);
    }
    self->phase = timed ? PANEL_TIMED : PANEL_UNTIMED;
}

OUT_OF_LINE static void end_first_step(rtl_panel *self)
{
    restart(self, self->levels, true);
    model_feed(&self->model, to_time(self, self->held_since), self->levels);
}

OUT_OF_LINE static void report_zero_width(rtl_panel *self)
{
    session_push(self->model.checking, &(source_event){.kind = SOURCE_MARK,
                                                       .time = to_time(self, self->held_since),
                                                       .mark = OLEDSIM_MARK_ZERO_WIDTH,
                                                       .mark_value = self->pulsed});
    self->pulsed = 0;
}

void panel_end_step(rtl_panel *self)
{
    if (!self->holding) {
        return;
    }
    self->holding = false;
    self->drive_until = 0;
    if (self->phase == PANEL_FIRST_STEP) {
        end_first_step(self);
    } else if (self->levels != self->model.levels) {
        model_feed(&self->model, to_time(self, self->held_since), self->levels);
    }
    if (self->pulsed != 0) {
        report_zero_width(self);
    }
}

static void feed_untimed(rtl_panel *self, uint32_t levels)
{
    uint32_t moved = levels ^ self->model.levels;
    model_feed(&self->model, self->untimed_now, levels);
    self->untimed_now += moved & LEVELS_RAILS        ? UNTIMED_RAIL
                         : moved & OLEDSIM_PIN_RES_N ? UNTIMED_RESET
                                                     : UNTIMED_STEP;
    self->drive_until = 0;
}

static bool first_step_has_a_clock(const rtl_panel *self)
{
    for (unsigned pin = 0; pin < LEVELS_BITS; pin++) {
        int moves = 0;
        for (size_t i = 1; i < self->first_count; i++) {
            moves +=
                ((self->first_levels[i - 1] ^ self->first_levels[i]) & OLEDSIM_Z(1U << pin)) != 0;
        }
        if (moves >= UNTIMED_MOVES) {
            return true;
        }
    }
    return false;
}

/* In a C++ loop that never advances time, merging would leave nothing at all. */
static void watch_first_step(rtl_panel *self)
{
    self->first_levels[self->first_count++] = self->levels;
    if (first_step_has_a_clock(self)) {
        self->holding = false;
        restart(self, self->first_levels[0], false);
        for (size_t i = 0; i < self->first_count; i++) {
            feed_untimed(self, self->first_levels[i]);
        }
    }
}

/* Some loops start their time only after a few clocks of reset. */
static void go_back_to_timed_if_idle(rtl_panel *self)
{
    oledsim_traffic traffic = oledsim_get_traffic(self->model.sim);
    if (traffic.command_bytes + traffic.data_bytes == 0) {
        self->phase = PANEL_FIRST_STEP;
        self->holding = true;
    }
}

static void hold(rtl_panel *self, uint32_t levels)
{
    self->levels = levels;
    self->holding = true;
    self->held_since = self->now;
    self->drive_until = 0;
}

OUT_OF_LINE static void update_in_full(rtl_panel *self, uint64_t now, uint32_t levels)
{
    if (self->phase == PANEL_CLOSED) {
        return;
    }
    if (now != self->held_since) {
        if (self->phase == PANEL_UNTIMED) {
            go_back_to_timed_if_idle(self);
        }
        panel_end_step(self);
    }
    if (levels != self->levels && self->phase == PANEL_UNTIMED) {
        self->levels = levels;
        feed_untimed(self, levels);
    } else if (levels != self->levels) {
        if (self->phase == PANEL_TIMED) {
            uint32_t before = self->model.levels;
            uint32_t unknown = (before | self->levels | levels) >> LEVELS_BITS;
            self->pulsed |= (self->levels ^ before) & ~(levels ^ before) & ~unknown & LEVELS_PINS;
        }
        hold(self, levels);
        if (self->phase == PANEL_FIRST_STEP) {
            watch_first_step(self);
        }
    }
    self->idle_until = self->holding || self->phase == PANEL_UNTIMED ? now + 1 : NEVER;
    if (self->model.window != NULL) {
        model_refresh_window(&self->model, panel_time(self));
        self->idle_until = now + (self->holding ? 1 : to_ticks(self, WINDOW_INTERVAL));
    }
}

/* Most calls in a clocked design either begin to hold a step or end it. */
void panel_update(rtl_panel *self, uint64_t now, uint32_t levels)
{
    bool usual = self->phase == PANEL_TIMED && self->model.window == NULL;
    if (usual && !self->holding && levels != self->levels) {
        hold(self, levels);
        self->idle_until = now + 1;
    } else if (usual && levels == self->levels) {
        self->idle_until = NEVER;
        panel_end_step(self);
    } else {
        update_in_full(self, now, levels);
    }
}

/* The last change of a burst is held back like any other, since its step may not be over. */
static void deliver_burst(rtl_panel *self)
{
    rtl_burst *burst = &self->burst;
    if (burst->count == 0) {
        return;
    }
    if (self->now > self->tick_limit) {
        stop_at_time_limit(self, self->now);
    }
    panel_end_step(self);
    model_feed_samples(&self->model, burst->samples, burst->count - 1);
    burst->count = 0;
    self->levels = self->model.levels;
    panel_input(self, self->now, levels_unpack(burst->quiet_levels));
}

void panel_reach(rtl_panel *self, uint64_t now)
{
    deliver_burst(self);
    self->burst.quiet_levels = PACKED_NONE;
    panel_input(self, now, self->levels);
}

/* After any other change, the HDL is left to call again, so that the step ends and its findings are
 * printed. A burst may begin after that. */
void panel_packed_in_full(rtl_panel *self, uint64_t now, uint32_t packed)
{
    deliver_burst(self);
    uint32_t levels = levels_unpack(packed);
    bool only_serial_pins_moved = (levels ^ self->levels) <= PACKED_SERIAL_PINS;
    bool is_new_step = now != self->now;
    panel_input(self, now, levels);
    bool may_burst = only_serial_pins_moved && is_new_step && self->phase == PANEL_TIMED &&
                     self->ticks_per_ps == 1 && self->model.window == NULL &&
                     !self->model.pushes_events;
    self->burst.quiet_levels = may_burst ? packed : PACKED_NONE;
    self->burst.other_pins = levels_pins(levels) & ~PACKED_SERIAL_PINS;
}

static uint32_t bus_drive(rtl_panel *self, oledsim_time time, oledsim_time *next_change)
{
    rtl_model *model = &self->model;
    oledsim_bus bus = settings_config(&self->settings)->bus;
    if (!self->holding || self->phase == PANEL_FIRST_STEP ||
        !chip_drive_may_move(bus, model->levels, self->levels,
                             to_time(self, self->held_since) - oledsim_now(model->sim))) {
        return chip_drive(model->sim, time, next_change);
    }
    /* The answer is due now, yet a later delta cycle may still add to this step or undo it. A copy
     * of the panel can be fed the step, but is too slow to make for every bit of I2C. */
    if (chip_drive_follows_scl(bus, model->levels, self->levels)) {
        model_advance(model, to_time(self, self->held_since));
        *next_change = OLEDSIM_NEVER;
        return oledsim_i2c_pulls_after_fall(model->sim) ? DRIVE_DRIVING | DRIVE_VALID : 0;
    }
    oledsim *preview = model_preview(model, to_time(self, self->held_since), self->levels);
    if (preview == NULL) {
        rtl_stop_for_memory();
    }
    uint32_t drive = chip_drive(preview, time, next_change);
    oledsim_destroy(preview);
    return drive;
}

static void work_out_drive(rtl_panel *self)
{
    oledsim_time time = panel_time(self);
    oledsim_time next_change = OLEDSIM_NEVER;
    self->drive = bus_drive(self, time, &next_change);
    if (self->drives_fr && self->phase != PANEL_FIRST_STEP) {
        oledsim_time next_edge = OLEDSIM_NEVER;
        model_advance(&self->model, time);
        self->drive |= oledsim_fr(self->model.sim, time, &next_edge) ? DRIVE_FR : 0;
        next_change = next_edge < next_change ? next_edge : next_change;
    }
    self->drive_until = self->phase == PANEL_UNTIMED ? NEVER : to_ticks(self, next_change);
    if (self->drives_fr && self->holding) {
        /* The step that is held back may be the command that starts the scan. */
        self->drive_until = self->now + 1;
    }
}

uint32_t panel_drive_at(rtl_panel *self, uint64_t later)
{
    oledsim_time next_change = OLEDSIM_NEVER;
    return bus_drive(self, to_time(self, later), &next_change);
}

uint32_t panel_drive(rtl_panel *self, uint64_t now, uint64_t *next_change)
{
    panel_input(self, now, self->levels);
    if (now >= self->drive_until && self->phase != PANEL_CLOSED) {
        work_out_drive(self);
    }
    /* A fixed grid of stops, so that every call before one asks for the same time. */
    uint64_t stop = (now | (LONGEST_DELAY - 1)) + 1;
    *next_change = self->drive_until == NEVER ? 0
                   : self->drive_until < stop ? self->drive_until
                                              : stop;
    return self->drive;
}
