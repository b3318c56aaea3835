/* Chooses the bus, and the wires of the pins that carry its bytes. */
#ifndef OLEDSIM_DETECT_CHOOSE_BUS_H
#define OLEDSIM_DETECT_CHOOSE_BUS_H

#include "detect/pin_search.h"

/* Sets self->by_names and self->chosen. The latter stays NULL if nothing fits. */
bool choose_bus(pin_search *self, failure *error);

#endif
