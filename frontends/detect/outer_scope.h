/* A design's inner signals may spell good traffic while its outputs do not: they can be crossed,
 * inverted or left undriven on their way out. So where a dump's map lies inside the design, and a
 * scope round it names the same bus, that scope's signals are the pins. */
#ifndef OLEDSIM_DETECT_OUTER_SCOPE_H
#define OLEDSIM_DETECT_OUTER_SCOPE_H

#include "detect/pin_context.h"

/* If there is such a scope, puts its names in the context in place of the others. */
bool move_names_outwards(pin_context *context, const pin_map *inner, bool *has_moved,
                         failure *error);

#endif
