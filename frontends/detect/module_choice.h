/* Which module suits a driver's traffic (docs/modules.md). */
#ifndef OLEDSIM_DETECT_MODULE_CHOICE_H
#define OLEDSIM_DETECT_MODULE_CHOICE_H

#include "base/source.h"

/* Something that reached the chip. None of these depends on which chip it is. */
typedef struct {
    oledsim_time time;
    enum { STEP_COMMAND_BYTE, STEP_DATA_BYTE, STEP_RESET_PULSE, STEP_RAIL_CHANGE } kind;
    uint8_t value; /* the byte, or the oledsim_rail */
    float volts;
} traffic_step;

/* The start of an input. */
typedef struct {
    oledsim_config config; /* as it was played */
    const traffic_step *steps;
    size_t count;
} traffic_sample;

/* A quick test: whether the commands read as a set-up for a chip that 1.0 did not have. */
bool traffic_may_be_for_newer_chip(const traffic_sample *traffic);

typedef struct {
    size_t index;          /* of the best candidate */
    bool is_plainly_newer; /* its chip came after 1.0, and no older one comes near */
    bool assumes_supply;   /* the first candidate takes every command too, but has no supply */
    char reason[400];      /* a clause that says why */
} module_verdict;

/* Of equally good candidates it takes the earliest, and so the first if the traffic says nothing.
 */
module_verdict module_choose(const traffic_sample *traffic, const oledsim_module *const *candidates,
                             size_t count);

#endif
