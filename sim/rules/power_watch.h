/* The rails and RES#: their state, and the rules on their order, delays and voltages. */
#ifndef OLEDSIM_SIM_RULES_POWER_WATCH_H
#define OLEDSIM_SIM_RULES_POWER_WATCH_H

#include "core/chip.h"
#include "oledsim.h"

typedef struct {
    double volts;
    bool on;
    bool is_named;        /* the input gives it. Nothing is held against a rail that it does not */
    oledsim_time changed; /* when it last went on or off, or OLEDSIM_NONE */
    bool over_absolute, out_of_range; /* and already reported */
} rail_state;

typedef struct {
    rail_state rails[OLEDSIM_RAIL_COUNT];
    bool watches_next_byte; /* false while a byte can raise nothing here */

    bool ever_on, on_since_vdd; /* the display */
    uint64_t data_before_vdd;   /* bytes, when VDD last rose */
    bool lost_to_reset;         /* the display was on, and a reset has turned it off */
    oledsim_time starved;  /* since when it has been on with no panel supply, or OLEDSIM_NONE */
    oledsim_time pump_off; /* when 8Dh last turned the pump off, or OLEDSIM_NONE */

    bool reset_since_vdd, reported_missing_reset;
    oledsim_time reset_fell, reset_rose;             /* or OLEDSIM_NONE */
    oledsim_time short_reset_end, short_reset_width; /* not yet reported; the end may be NONE */
} power_watch;

const sequence_delays *sequence_delays_of(const oledsim *sim);

/* True if `since` is known and less than `limit` ago, even allowing for the resolution. */
bool is_provably_within(const oledsim *sim, oledsim_time since, oledsim_time limit);

void power_watch_init(oledsim *sim);
void power_watch_command(oledsim *sim, const chip_registers *before);
/* After anything that may have switched the display or its supply. */
void power_watch_update(oledsim *sim);
/* A byte has come. False if the chip cannot take it. */
bool power_watch_access(oledsim *sim);
void power_watch_finish(oledsim *sim);

/* In rails.c. `in_use`: a voltage under the range now counts; before, it may be on its way up. */
void rail_check_range(oledsim *sim, oledsim_rail which, bool in_use);
void rails_init(oledsim *sim);

/* In reset.c. */
void reset_check_access(oledsim *sim);
void reset_report_short_pulse(oledsim *sim);

#endif
