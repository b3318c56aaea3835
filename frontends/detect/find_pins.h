/* Works out a wave's bus and pins, from the options, the names and the traffic (docs/pins.md). */
#ifndef OLEDSIM_DETECT_FIND_PINS_H
#define OLEDSIM_DETECT_FIND_PINS_H

#include "detect/found_pins.h"

/* `name` begins a failure's message. With is_exact, a latch takes the level from before its edge.
 */
bool find_pins(wave *file, const char *name, const source_options *options, bool is_exact,
               found_pins *found, failure *error);

/* The volts of a high level: --vdd, or else 3.3. */
double logic_supply(const source_options *options);

#endif
