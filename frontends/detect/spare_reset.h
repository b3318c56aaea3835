/* Which spare wire is RES#. It carries no bytes, but it wipes the set-up, so one follows it. */
#ifndef OLEDSIM_DETECT_SPARE_RESET_H
#define OLEDSIM_DETECT_SPARE_RESET_H

#include "detect/spare_view.h"

/* Puts on RES# a wire whose name leaves no doubt, which needs no preview. */
void connect_firmly_named_reset(pin_search *search);
/* Where the names leave doubt: the named lane that is not the design's own reset, or -1. */
int find_doubtfully_named_reset(const spare_view *self);
/* The lane that behaves beyond doubt as RES#, or -1. */
int find_reset_lane(const spare_view *self);
/* For a lane that find_reset_lane passed over: what is wrong with its only pulse, if that comes
 * before the first byte and the set-up follows. NULL for any other lane. */
const char *likely_fault_of_reset(const spare_view *self, int lane);
/* How a lane may yet be a faulty RES#, in words for spare_view_warn, or NULL if it cannot be. */
const char *doubt_about_reset(const spare_view *self, int lane);
/* Whether the lane is low while the bus carries bytes that are not the display's. */
bool selects_another_device(const spare_view *self, int lane);
/* How many of the lane's first few rises a set-up follows before the lane falls again. */
size_t count_releases_with_setup(const spare_view *self, int lane);

#endif
