/* A preview of a bus together with the wires that are left over, and what each of those may be. */
#ifndef OLEDSIM_DETECT_SPARE_VIEW_H
#define OLEDSIM_DETECT_SPARE_VIEW_H

#include "detect/pin_search.h"

/* A lane with more edges than this is too busy to be RES#, unless set-ups keep following it. */
enum { MAX_RESET_EDGES = 16 };

typedef struct {
    pin_search *search;
    preview view;
    fit bus;        /* the map's lanes in this preview */
    uint32_t spare; /* the lanes that are on no pin, and could be */
    /* Of them, those with only a number, or whose names say no more than the bus's own do. */
    uint32_t numbered, unnamed;
} spare_view;

/* Previews nothing if no wire is spare. Free the preview in any case. */
bool spare_view_take(spare_view *self, pin_search *search, failure *error);

/* The strength of a lane's name for a pin, or 0. */
int spare_view_strength(const spare_view *self, int lane, int slot);
/* Puts a lane's wire on a pin of the map. */
void spare_view_connect(spare_view *self, int lane, int slot);
/* Raises bus.unused-signal. `how` ends the sentence "'Channel 2' moves like CS#, ...". */
void spare_view_warn(const spare_view *self, int lane, int slot, const char *how);

/* Decodes the changes from `from` up to `to` with the map's clock and data, and any of these
 * lanes as CS# and D/C#. Gives the best fit, which has no bytes if there is none. */
fit spare_view_decode(const spare_view *self, size_t from, size_t to, uint32_t cs_lanes,
                      uint32_t dc_lanes);

#endif
