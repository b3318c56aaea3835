/* One try at a pin map: which wires to preview, which each pin may take, and the best fits. */
#ifndef OLEDSIM_DETECT_ATTEMPT_H
#define OLEDSIM_DETECT_ATTEMPT_H

#include "detect/fit.h"
#include "detect/pin_context.h"

typedef enum {
    BY_NAME,      /* a pin takes a wire that is named for it, or failing that a bare channel */
    BY_BEHAVIOUR, /* any wire may be any pin that --pin leaves open */
    BY_BEHAVIOUR_WITHOUT_CS, /* the same, as if the CS# that --pin gives were tied low */
    IGNORING_OPTIONS         /* the same, whatever --pin says */
} attempt_kind;

typedef struct {
    attempt_kind kind;
    unsigned buses;
    preview view;
    fit_search search;
} attempt;

/* Previews a little of the file, and more if that leaves doubt. Free the attempt in any case. */
bool attempt_run(attempt *self, const pin_context *context, attempt_kind kind, unsigned buses,
                 failure *error);
/* Searches the wires of an earlier attempt again, for any bus and whatever --pin says. */
bool attempt_without_options(attempt *self, const attempt *earlier, const pin_context *context,
                             failure *error);
void attempt_free(attempt *self);

/* NULL if no map could be made at all. */
const fit *attempt_best(const attempt *self);
bool attempt_is_convincing(const attempt *self);
/* Whether names or --pin vouch for the best fit's strobe, data, CS# and D/C#. */
bool attempt_has_firm_names(const attempt *self, const pin_context *context);
/* Whether it found a driver's commands and RAM data too, which leaves no pin in doubt. */
bool attempt_is_settled(const attempt *self);
/* With what --pin gave; RES# and the rails are otherwise absent. */
pin_map attempt_map(const attempt *self, const pin_context *context, const fit *chosen);

/* The same map as options, with its --bus. */
options_text attempt_spell(const attempt *self, const pin_context *context, const fit *chosen);

/* Whether the names are those of a 6800 bus that has no E, and so is strobed by CS#. */
bool names_tie_e_high(const pin_context *context);

#endif
