/* For a capture with no time base: its bytes without their edges, so that no timing is judged. */
#ifndef OLEDSIM_PLAYBACK_UNTIMED_H
#define OLEDSIM_PLAYBACK_UNTIMED_H

#include "base/source.h"

/* Takes over the source of edges, and closes it on failure too. */
source *untimed_open(source *edges, failure *error);

#endif
