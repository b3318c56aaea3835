/* Which 16 of a wave's wires are worth a preview. */
#ifndef OLEDSIM_DETECT_CANDIDATE_WIRES_H
#define OLEDSIM_DETECT_CANDIDATE_WIRES_H

#include "detect/pin_context.h"
#include "detect/preview.h"

/* First those that --pin gives, then those that are named for a pin of `named_buses`, then others.
 * Among many wires, the others are looked for only if `named_buses` is empty. */
bool list_candidate_wires(const pin_context *context, unsigned named_buses, wire_set *lanes,
                          failure *error);

/* How many of a slot's name matches, from the best down, are worth trying. */
int matches_tried(const name_matches *list, oledsim_bus bus, int slot);

#endif
