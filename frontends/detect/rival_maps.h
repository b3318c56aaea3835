/* Several maps that fit equally well, as with two displays on one bus. */
#ifndef OLEDSIM_DETECT_RIVAL_MAPS_H
#define OLEDSIM_DETECT_RIVAL_MAPS_H

#include "detect/pin_search.h"

/* Fails with a list of them, unless --panel says which of them is this panel's. */
bool settle_rivals(pin_search *self, failure *error);

/* How the other panels of --panel share out the displays. */
bool is_given_to_another_panel(const pin_search *self, wire which);
/* The other panels that are on no I2C address and give neither their CS# nor their clock. */
size_t count_unplaced_panels(const pin_search *self);
/* Refuses a map that was taken from several displays, unless a finding tells of the others. */
bool require_other_display_told(const pin_search *self, failure *error);

#endif
