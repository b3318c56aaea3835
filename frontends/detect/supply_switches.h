/* The signals that switch or measure the rails. */
#ifndef OLEDSIM_DETECT_SUPPLY_SWITCHES_H
#define OLEDSIM_DETECT_SUPPLY_SWITCHES_H

#include "detect/attempt.h"

/* Fills the rails that the map leaves absent, if the file has signals that are named for them. */
bool find_supply_switches(const pin_context *context, const oledsim_config *config, pin_map *map,
                          failure *error);

#endif
