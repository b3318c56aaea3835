/* Brightness and supply current, scaled from the maker's typical figures. */
#ifndef OLEDSIM_SIM_ESTIMATES_H
#define OLEDSIM_SIM_ESTIMATES_H

#include "core/drive.h"
#include "sim/estimates_state.h"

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
