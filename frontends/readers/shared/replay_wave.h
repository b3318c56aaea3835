/* Finding the pins takes a pass over the start of a capture, which in a sparse one is all of it.
 * This remembers a pass's changes, so that the next need not unpack that stretch again. */
#ifndef OLEDSIM_READERS_SHARED_REPLAY_WAVE_H
#define OLEDSIM_READERS_SHARED_REPLAY_WAVE_H

#include "readers/shared/block_builder.h"

#define REPLAY_SAMPLES (1U << 19)

/* Takes `inner`, whose signals are one bit wide and whose blocks come from a block_builder. If it
 * is NULL, fails without a new message. */
wave *replay_wave_open(wave *inner, failure *error);

#endif
