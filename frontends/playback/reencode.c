/* The decoder reports bytes with their times, but a script needs a clock before its bytes. So a
 * transfer's bytes are held until their spacing has shown the fastest clock that they prove, and
 * are then sent through a master at that clock. The master may need longer than the source did.
 * What it is behind by is carried along as `lag`, so that every later pause keeps its length. */
#include "playback/reencode.h"

#include "playback/ack_scan.h"

#include <math.h>
#include <stdarg.h>
#include <string.h>

#include "base/units.h"
#include "readers/script/steps.h"

enum { WORDS_ON_A_LINE = 24, SHORTEST_RUN = 4 };
#define SHORTEST_WAIT OLEDSIM_US
/* A pause this long between two bytes starts a new transfer, even if CS# stays low. */
#define LONG_PAUSE OLEDSIM_MS
/* For a reset that began before the input did. */
#define UNSEEN_RESET (10 * OLEDSIM_US)

static const oledsim_config *config_of(const reencoder *self)
{
    return oledsim_get_config(self->decoder);
}

static bool is_i2c(const reencoder *self)
{
    return config_of(self)->bus == OLEDSIM_BUS_I2C;
}

static int clocks_per_byte(const reencoder *self)
{
    oledsim_bus bus = config_of(self)->bus;
    if (bus == OLEDSIM_BUS_6800 || bus == OLEDSIM_BUS_8080) {
        return 1;
    }
    return bus == OLEDSIM_BUS_SPI4 ? 8 : 9;
}

PRINTF_LIKE(2, 3) static void say(const reencoder *self, const char *format, ...)
{
    if (self->script != NULL) {
        va_list arguments;
        va_start(arguments, format);
        vfprintf(self->script, format, arguments);
        va_end(arguments);
    }
}

static unit_text joined(unit_text quantity)
{
    char *space = strchr(quantity.text, ' ');
    memmove(space, space + 1, strlen(space));
    return quantity;
}

/* ---- Time ---------------------------------------------------------------------------------- */

static void wait_for(reencoder *self, oledsim_time source_time, bool exactly)
{
    oledsim_time wait = source_time + self->lag - oledsim_master_now(self->master);
    if (wait < 0) {
        self->lag -= wait;
    } else if (wait >= (exactly || self->needs_exact_wait ? 1 : SHORTEST_WAIT)) {
        wait = (wait + OLEDSIM_NS - 1) / OLEDSIM_NS * OLEDSIM_NS;
        say(self, "wait %s\n", joined(format_time(wait)).text);
        oledsim_master_wait(self->master, wait);
    }
    self->needs_exact_wait = exactly;
}

/* The fastest clock that the source proves, so that a legal capture never replays too fast. */
static double proven_hertz(const reencoder *self)
{
    double period = (double)self->stated_period;
    if (period <= 0) {
        double measured = oledsim_get_speed(self->decoder).measured_hz;
        if (measured <= 0) {
            return 0;
        }
        period = (double)OLEDSIM_S / measured + (double)config_of(self)->resolution;
        period = self->shortest_period > 0 ? fmin(period, self->shortest_period) : period;
    }
    /* Five figures, as it will be written. */
    double hertz = fmin(fmax((double)OLEDSIM_S / period, 1), 1e10);
    double step = pow(10, floor(log10(hertz)) - 4);
    return floor(hertz / step + 1e-6) * step;
}

static void set_clock(reencoder *self)
{
    double hertz = proven_hertz(self);
    bool changes = hertz > 0 && hertz != self->hertz;
    if (changes) {
        self->hertz = hertz;
        oledsim_master_set_clock(self->master, hertz);
    }
    if (changes || !self->wrote_bus) {
        say(self, "bus %s%s%s\n", oledsim_bus_name(config_of(self)->bus), changes ? " " : "",
            changes ? joined(format_hertz(hertz)).text : "");
        self->wrote_bus = true;
    }
}

/* ---- Transfers ----------------------------------------------------------------------------- */

static void begin_transfer(reencoder *self)
{
    set_clock(self);
    /* A byte is known only once its clocks have passed. */
    double byte_time =
        self->hertz > 0 ? clocks_per_byte(self) * (double)OLEDSIM_S / self->hertz : 0;
    wait_for(self, self->opened_at - llround(byte_time), false);
    if (is_i2c(self)) {
        say(self, "i2c %02X", self->address);
        oledsim_master_begin_i2c(self->master, self->address);
    } else {
        say(self, self->is_data ? "data" : "cmd");
        oledsim_master_begin(self->master, self->is_data);
    }
    self->has_begun = true;
    self->words_on_line = 0;
}

static void send_held(reencoder *self)
{
    if (!self->has_begun) {
        begin_transfer(self);
    }
    for (size_t at = 0, run = 0; at < self->held_count; at += run) {
        for (run = 1; at + run < self->held_count && self->held[at + run] == self->held[at];
             run++) {
        }
        run = run < SHORTEST_RUN ? 1 : run;
        if (self->words_on_line++ == WORDS_ON_A_LINE) {
            say(self, " \\\n   ");
            self->words_on_line = 1;
        }
        say(self, run > 1 ? " %02X*%zu" : " %02X", self->held[at], run);
        for (size_t i = 0; i < run; i++) {
            oledsim_master_send(self->master, self->held[at]);
        }
    }
    self->held_count = 0;
}

static void write_rail(reencoder *self, oledsim_rail rail, double volts)
{
    const char *name = oledsim_rail_name(rail);
    /* In a script, a rail that is named starts off unless it is said to be up. */
    if (!(self->rails_named & 1U << rail)) {
        self->rails_named |= 1U << rail;
        bool is_first_state = oledsim_now(self->decoder) == config_of(self)->start && volts > 0;
        say(self, is_first_state ? "%s initially %.6gV\n" : "%s initially on\n", name, volts);
    }
    say(self, volts > 0 ? "%s %.6gV\n" : "%s off\n", name, volts);
    if (self->vcd != NULL) {
        vcd_write_rail(self->vcd, oledsim_master_now(self->master), rail, volts);
    }
}

static void close_transfer(reencoder *self)
{
    if (self->is_open) {
        send_held(self);
        say(self, "\n");
        oledsim_master_end(self->master);
        self->is_open = false;
    }
    for (oledsim_rail rail = 0; rail < OLEDSIM_RAIL_COUNT; rail++) {
        if (self->rails_waiting & 1U << rail) {
            write_rail(self, rail, self->rail_volts[rail]);
        }
    }
    self->rails_waiting = 0;
}

static void open_transfer(reencoder *self, const oledsim_event *event)
{
    close_transfer(self);
    self->is_open = true;
    self->has_begun = false;
    self->is_data = event->is_data;
    self->address = event->address;
    self->opened_at = event->time;
    self->last_byte_at = OLEDSIM_NONE;
}

static void hold_byte(reencoder *self, const oledsim_event *event)
{
    if (self->last_byte_at != OLEDSIM_NONE && event->time > self->last_byte_at) {
        oledsim_time longest = event->time - self->last_byte_at + config_of(self)->resolution;
        double period = (double)longest / clocks_per_byte(self);
        if (self->shortest_period == 0 || period < self->shortest_period) {
            self->shortest_period = period;
        }
    }
    self->last_byte_at = event->time;
    self->held[self->held_count++] = event->value;
    if (self->held_count == REENCODE_HELD_BYTES) {
        send_held(self);
    }
}

static void take_byte(reencoder *self, const oledsim_event *event)
{
    if (event->is_read) {
        uint8_t unused = 0;
        close_transfer(self);
        set_clock(self);
        wait_for(self, event->time, false);
        say(self, "read %s\n", event->is_data ? "data" : "status");
        oledsim_master_read(self->master, event->is_data, &unused, 1);
    } else if (!is_i2c(self)) {
        if (!self->is_open || self->is_data != event->is_data ||
            event->time - self->last_byte_at > LONG_PAUSE) {
            open_transfer(self, event);
        }
        hold_byte(self, event);
    }
}

/* ---- RES# and the rails -------------------------------------------------------------------- */

static void take_reset(reencoder *self, oledsim_time time, bool low)
{
    close_transfer(self);
    /* A sampled pulse, and the pause after it, may truly have been one sample longer. */
    oledsim_time doubt = low ? 0 : config_of(self)->resolution;
    self->lag += doubt + (!low && self->reset_since_start ? UNSEEN_RESET : 0);
    self->reset_since_start = low && time == config_of(self)->start;
    wait_for(self, time, true);
    self->lag += doubt;
    say(self, "res %s\n", low ? "low" : "high");
    oledsim_master_hold_reset(self->master, low);
}

static void take_rail(reencoder *self, const oledsim_event *event)
{
    if (is_i2c(self) && self->is_open) {
        self->rails_waiting |= 1U << event->rail;
        self->rail_volts[event->rail] = event->volts;
        return;
    }
    close_transfer(self);
    wait_for(self, event->time, true);
    write_rail(self, event->rail, event->volts);
}

void reencode_event(reencoder *self, const oledsim_event *event)
{
    if (self->skips_next &&
        (event->kind == OLEDSIM_EVENT_BEGIN || event->kind == OLEDSIM_EVENT_I2C)) {
        self->skips_next = false;
        return;
    }
    switch (event->kind) {
    case OLEDSIM_EVENT_BEGIN:
        close_transfer(self);
        if (is_i2c(self) && !event->is_read) {
            open_transfer(self, event);
        }
        break;
    case OLEDSIM_EVENT_END:
        close_transfer(self);
        break;
    case OLEDSIM_EVENT_I2C:
        if (self->is_open) {
            hold_byte(self, event);
        }
        break;
    case OLEDSIM_EVENT_BYTE:
        take_byte(self, event);
        break;
    case OLEDSIM_EVENT_RESET:
        take_reset(self, event->time, event->value == 0);
        break;
    case OLEDSIM_EVENT_RAIL:
        take_rail(self, event);
        break;
    case OLEDSIM_EVENT_FINDING:
        self->skips_next |= is_refusal(event->occurrence);
        break;
    case OLEDSIM_EVENT_COMMAND:
        break;
    }
}

static void draw_edge(void *context, oledsim_time time, uint32_t pins)
{
    const reencoder *self = context;
    if (self->vcd != NULL) {
        vcd_write_pins(self->vcd, time, pins, 0, NULL);
    }
}

bool reencode_start(reencoder *self, unsigned address, bool in_reset)
{
    const oledsim_config *config = config_of(self);
    say(self, "# Recorded by oledsim %s%s\nformat %d\n", oledsim_version(),
        config->assume_init ? "; play it with --assume-init" : "", SCRIPT_FORMAT);
    self->rails_named = config->rails_off;
    for (oledsim_rail rail = 0; rail < OLEDSIM_RAIL_COUNT; rail++) {
        if (config->rails_off & 1U << rail) {
            say(self, "%s initially off\n", oledsim_rail_name(rail));
        }
    }
    self->master = oledsim_master_create(&(oledsim_master_config){
        .module = config->module,
        .bus = config->bus,
        .limits = config->limits,
        .address = address,
        .start = oledsim_now(self->decoder),
        .on_pins = draw_edge,
        .context = self,
    });
    if (self->master != NULL && in_reset) {
        oledsim_master_hold_reset(self->master, true);
    }
    return self->master != NULL;
}

oledsim_time reencode_finish(reencoder *self)
{
    close_transfer(self);
    if (!self->wrote_bus) {
        set_clock(self);
    }
    wait_for(self, oledsim_now(self->decoder), false);
    return oledsim_master_now(self->master);
}

void reencode_free(reencoder *self)
{
    oledsim_master_destroy(self->master);
    self->master = NULL;
}
