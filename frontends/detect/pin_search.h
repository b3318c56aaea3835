/* The state that the steps of find_pins.c share. */
#ifndef OLEDSIM_DETECT_PIN_SEARCH_H
#define OLEDSIM_DETECT_PIN_SEARCH_H

#include "detect/attempt.h"
#include "detect/found_pins.h"

typedef struct {
    const char *name; /* of the input */
    const source_options *options;
    unsigned buses; /* those that the options leave open */
    pin_context context;

    attempt named[2]; /* for the serial buses and the parallel ones, the better named first */
    attempt unnamed, second_opinion;
    /* Each is NULL or one of the attempts above. */
    attempt *by_names; /* the one that firm names give */
    attempt *chosen;

    /* The maps of displays that share a bus, if the first of them was taken unasked; or "". */
    char displays_on_bus[sizeof((failure *)NULL)->hint];
    found_pins found;
} pin_search;

#endif
