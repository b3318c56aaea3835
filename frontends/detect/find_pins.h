/* Works out a wave's bus and pins, from the options, the names and the traffic (docs/pins.md). */
#ifndef OLEDSIM_DETECT_FIND_PINS_H
#define OLEDSIM_DETECT_FIND_PINS_H

#include "detect/pin_map.h"

typedef struct {
    pin_map map;
    char remark[1024]; /* what was guessed, or "" */
} found_pins;

bool find_pins(wave *file, const char *name, const source_options *options, bool is_exact,
               found_pins *found, failure *error);

#endif
