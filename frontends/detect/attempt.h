/* One try at a pin map: which wires to survey, which each pin may take, and the best fits. */
#ifndef OLEDSIM_DETECT_ATTEMPT_H
#define OLEDSIM_DETECT_ATTEMPT_H

#include "detect/fit.h"
#include "detect/names.h"

/* What is known before any traffic has been seen. */
typedef struct {
    wave *file;
    pin_map given; /* by --pin */
    name_table names;
    opcode_table opcodes;
    double vdd;
    bool is_exact;
} pin_context;

typedef enum {
    BY_NAME,      /* a pin takes a wire that is named for it, or failing that a bare channel */
    BY_BEHAVIOUR, /* any wire may be any pin that --pin leaves open */
    AFRESH        /* the same, whatever --pin says */
} attempt_kind;

typedef struct {
    attempt_kind kind;
    unsigned buses;
    survey view;
    fit_search search;
} attempt;

/* Surveys a little of the file, and more if that leaves doubt. Free the attempt in any case. */
bool attempt_run(attempt *self, const pin_context *context, attempt_kind kind, unsigned buses,
                 failure *error);
/* Searches again over the wires of an earlier attempt. */
bool attempt_rerun(attempt *self, const attempt *earlier, const pin_context *context,
                   attempt_kind kind, failure *error);
void attempt_free(attempt *self);

/* NULL if no map could be made at all. */
const fit *attempt_best(const attempt *self);
/* Whether it found a driver's commands and RAM data too, which leaves no pin in doubt. */
bool attempt_is_settled(const attempt *self);
/* With what --pin gave; RES# and the rails are otherwise absent. */
pin_map attempt_map(const attempt *self, const pin_context *context, const fit *chosen);

#endif
