/* Why pin finding stops, and what the user can do about it. Each of these returns false. */
#ifndef OLEDSIM_DETECT_REFUSALS_H
#define OLEDSIM_DETECT_REFUSALS_H

#include "detect/pin_search.h"

#define HIGH_FRACTION 0.8 /* of VDD, which an input must reach */

/* `candidates` has a line of options for each map. */
bool refuse_ambiguous(const pin_search *self, const char *candidates, failure *error);
bool refuse_unknown(pin_search *self, failure *error);
bool refuse_missing_dc(const pin_search *self, failure *error);
/* `fault` ends the sentence "... like a RES# that is". */
bool refuse_doubtful_reset(const pin_search *self, wire which, const char *fault, failure *error);

#endif
