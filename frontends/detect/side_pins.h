/* RES# and the rails, which carry no traffic to be judged by. */
#ifndef OLEDSIM_DETECT_SIDE_PINS_H
#define OLEDSIM_DETECT_SIDE_PINS_H

#include "detect/attempt.h"

/* Each fills the slots that the map leaves absent, if the file has signals for them. */
bool find_reset(const pin_context *context, const attempt *found, pin_map *map, failure *error);
bool find_rails(const pin_context *context, const oledsim_config *config, pin_map *map,
                failure *error);

#endif
