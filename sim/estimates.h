/* Brightness and supply current, scaled from the maker's typical figures. */
#ifndef OLEDSIM_SIM_ESTIMATES_H
#define OLEDSIM_SIM_ESTIMATES_H

#include "core/drive.h"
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

void meter_init(oledsim *sim);
void meter_row(oledsim *sim, const driven_row *row, double lit_dots);
void meter_end_frame(oledsim *sim, oledsim_time time);
/* After the display or a supply may have been switched. */
void meter_update(oledsim *sim);

double estimate_iref_ua(const oledsim *sim);
/* A dot's brightness during its slot, for a current in units of IREF. Over a frame, a dot at the
 * maker's typical brightness averages 1. */
double estimate_level(const oledsim *sim, double current);
/* What to multiply that by in a row with this many dots lit. */
double estimate_droop(const oledsim *sim, double lit_dots);

#endif
