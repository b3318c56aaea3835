/* The rules on RES#: its width, and its place in the power-up sequence. */
#ifndef OLEDSIM_SIM_RULES_RESET_TIMING_H
#define OLEDSIM_SIM_RULES_RESET_TIMING_H

#include "oledsim.h"

/* RES# is about to fall. For a level that was there when the input began, is_edge is false. */
void reset_check_fall(oledsim *sim, bool is_edge);
void reset_check_rise(oledsim *sim);
/* The first byte since RES# or a rail moved has come. */
void reset_check_access(oledsim *sim);
/* Reports a short pulse that was held back in case a proper reset followed. */
void reset_report_short_pulse(oledsim *sim);
/* The shortest pulse on RES# that raises no finding. */
oledsim_time reset_width_to_advise(const oledsim *sim);

#endif
