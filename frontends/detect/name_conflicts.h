/* What to do where the traffic goes against the names of the signals. */
#ifndef OLEDSIM_DETECT_NAME_CONFLICTS_H
#define OLEDSIM_DETECT_NAME_CONFLICTS_H

#include "detect/pin_search.h"

/* Raises the findings, and in a simulation puts self->chosen back to the map that the names give.
 */
void settle_name_conflicts(pin_search *self);

#endif
