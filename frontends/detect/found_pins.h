/* The result of pin finding: the map, and what the user must know of how it was reached. */
#ifndef OLEDSIM_DETECT_FOUND_PINS_H
#define OLEDSIM_DETECT_FOUND_PINS_H

#include "base/append.h"
#include "detect/pin_map.h"

typedef struct {
    pin_map map;
    char remark[1024];        /* guesses that can hide no fault, or "" */
    wiring_findings findings; /* guesses that can */
} found_pins;

#define ADD_REMARK(found, ...) append((found)->remark, sizeof(found)->remark, "; ", __VA_ARGS__)

/* Adds a finding. Once the list is full, further ones are dropped. */
void found_pins_raise(found_pins *found, oledsim_cause cause, oledsim_time time, const char *hint,
                      const char *format, ...) PRINTF_LIKE(5, 6);

#endif
