/* The wires that the bytes did not need: RES#, a faulty CS#, or the CS# of a second display. */
#ifndef OLEDSIM_DETECT_SPARE_WIRES_H
#define OLEDSIM_DETECT_SPARE_WIRES_H

#include "detect/pin_search.h"

/* Adds to self->found.map the wires that are plainly pins, and raises findings for the doubtful. */
bool place_spare_wires(pin_search *self, failure *error);

#endif
