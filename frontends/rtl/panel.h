/* One panel instance in a simulator: what DPI-C and VPI have in common.
 *
 * Times are ticks: steps of the simulator's precision. Levels are laid out in rtl/levels.h. Where
 * a call cannot go on, it says why and ends the process with status 2. */
#ifndef OLEDSIM_RTL_PANEL_H
#define OLEDSIM_RTL_PANEL_H

#include "rtl/burst.h"
#include "rtl/model.h"

typedef struct {
    const char *path, *bus;
    const char *parameters; /* see settings_read */
    const char *simulator;  /* a string that lasts */
    int precision;          /* a tick, as a power of ten of a second */
    bool drives_fr;
} rtl_instance;

/* A pin that moves this often in the first time step is a clock in a bench that keeps no time. */
#define UNTIMED_MOVES 8

typedef struct rtl_panel rtl_panel;

struct rtl_panel {
    rtl_burst burst; /* first, for the HDL */
    uint32_t levels; /* as last seen, a burst aside */
    uint64_t now;
    uint64_t idle_until; /* before this, a call that changes no level has nothing to do */

    /* The latest changes are held back until time has moved, because more may follow. */
    bool holding;
    uint64_t held_since;
    uint32_t pulsed; /* the pins that went to their other logic level and back within that step */

    enum { PANEL_FIRST_STEP, PANEL_TIMED, PANEL_UNTIMED, PANEL_CLOSED } phase;
    uint32_t first_levels[UNTIMED_MOVES * 16];
    size_t first_count;
    oledsim_time untimed_now; /* made up */

    uint32_t drive;
    uint64_t drive_until;

    bool drives_fr;
    int precision;
    uint64_t tick_ps, ticks_per_ps, tick_limit; /* one of the first two is 1 */

    rtl_settings settings;
    rtl_model model;
    oledsim *settled; /* the last copy that answered dot(), or NULL; see rtl/questions.c */
    oledsim_time settled_at;
    uint32_t settled_levels;
    rtl_panel *next;
};

/* NULL on failure. */
rtl_panel *panel_create(const rtl_instance *instance, failure *error);
void panel_destroy(rtl_panel *self);

void panel_update(rtl_panel *self, uint64_t now, uint32_t levels);

/* Call it on every change, and as often besides as is handy: a time step's findings are printed
 * once a later time is seen. */
static inline void panel_input(rtl_panel *self, uint64_t now, uint32_t levels)
{
    self->now = now;
    if (levels != self->levels || now >= self->idle_until) {
        panel_update(self, now, levels);
    }
}

/* Tells the panel of a later time, at which no level has changed. */
void panel_reach(rtl_panel *self, uint64_t now);

void panel_packed_in_full(rtl_panel *self, uint64_t now, uint32_t packed);

/* In place of panel_input, for the packed levels of rtl/burst.h. */
static inline void panel_input_packed(rtl_panel *self, uint64_t now, uint32_t packed)
{
    rtl_burst *burst = &self->burst;
    if ((packed ^ burst->quiet_levels) > PACKED_SERIAL_PINS || now == self->now ||
        burst->count == BURST_LENGTH) {
        panel_packed_in_full(self, now, packed);
        return;
    }
    self->now = now;
    burst->quiet_levels = packed;
    oledsim_sample *sample = &burst->samples[burst->count++];
    /* Should this overflow, the run is stopped before the sample is used. */
    sample->time = (oledsim_time)(now * self->tick_ps);
    sample->pins = burst->other_pins | (packed & PACKED_SERIAL_PINS);
}

/* For a simulator that knows when no more can change in the present time step. */
void panel_end_step(rtl_panel *self);

/* The word of rtl/chip_drive.h, were no more to change in this time step. Ask again at
 * *next_change, which is under 2^31 ticks away, unless it is 0. */
uint32_t panel_drive(rtl_panel *self, uint64_t now, uint64_t *next_change);

/* What the bus part of that word will be at a later time, if no input moves. */
uint32_t panel_drive_at(rtl_panel *self, uint64_t later);

/* False if the library cannot count that far. The other calls then end the process. */
bool panel_can_reach(const rtl_panel *self, uint64_t ticks, failure *error);

/* The library's time, at the latest call. */
oledsim_time panel_time(const rtl_panel *self);

#endif
