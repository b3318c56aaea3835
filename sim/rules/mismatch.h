/* picture.mismatch: the glass does not show what was expected. */
#ifndef OLEDSIM_SIM_RULES_MISMATCH_H
#define OLEDSIM_SIM_RULES_MISMATCH_H

#include "oledsim.h"

/* As oledsim_expect_frame. The oledsim_expect of 1.0 names no change, since its callers count on
 * the details of OLEDSIM_CAUSE_MISMATCH. */
bool mismatch_check(oledsim *sim, const oledsim_frame *expected, bool names_change);

#endif
