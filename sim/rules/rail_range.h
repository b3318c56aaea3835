/* Holds each rail that the input names to its module's voltage ranges. */
#ifndef OLEDSIM_SIM_RULES_RAIL_RANGE_H
#define OLEDSIM_SIM_RULES_RAIL_RANGE_H

#include "oledsim.h"

/* A voltage under the range counts only `in_use`. Before that, it may be on its way up. */
void rail_check_range(oledsim *sim, oledsim_rail which, bool in_use);

#endif
