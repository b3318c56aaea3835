/* The part of a panel that estimates.c keeps. */
#ifndef OLEDSIM_SIM_ESTIMATES_STATE_H
#define OLEDSIM_SIM_ESTIMATES_STATE_H

#include "oledsim.h"

typedef struct {
    /* A lit pin's mean current over a slot, in uA, under the maker's conditions. */
    double pump_reference_ua, external_reference_ua, icc_reference_ua;
    /* Under the same conditions: how far the precharge gets, and VCOMH as a fraction of VCC. */
    double usual_charged, usual_vcomh;

    double frame_charge, frame_length; /* so far: uA x ps over all lit dots, and ps */
    double load_ua;                    /* the mean over the last frame */
    /* The same two for the precharge, in dots that are precharged as under the maker's set-up. */
    double frame_precharge, precharged_dots;
    double milliamps[OLEDSIM_RAIL_COUNT], peak[OLEDSIM_RAIL_COUNT];
    double charge[OLEDSIM_RAIL_COUNT]; /* mA x ps, until `time` */
    oledsim_time time;
} current_meter;

#endif
