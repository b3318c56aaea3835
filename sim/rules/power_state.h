/* The state of the rails and of RES#. */
#ifndef OLEDSIM_SIM_RULES_POWER_STATE_H
#define OLEDSIM_SIM_RULES_POWER_STATE_H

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
    /* Each of these three is OLEDSIM_NONE where it does not apply. */
    oledsim_time no_supply_since; /* the display has been on with neither the pump nor VCC */
    oledsim_time display_off;     /* when AEh last turned it off */
    oledsim_time pump_off;        /* when 8Dh last turned the pump off */
    bool pump_has_run;            /* since VDD rose */

    bool reset_since_vdd, reported_missing_reset, had_byte_since_vdd;
    oledsim_time reset_fell, reset_rose;             /* or OLEDSIM_NONE */
    oledsim_time short_reset_end, short_reset_width; /* not yet reported; the end may be NONE */
} power_watch;

#endif
