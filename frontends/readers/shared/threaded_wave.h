/* Makes a wave read its last pass on a second thread, as a VCD does by itself. */
#ifndef OLEDSIM_READERS_SHARED_THREADED_WAVE_H
#define OLEDSIM_READERS_SHARED_THREADED_WAVE_H

#include "base/wave.h"

/* Takes `inner`, whose blocks come from a block_builder, and which never waits for a pipe. If it
 * is NULL, fails without a new message. */
wave *threaded_wave_open(wave *inner, failure *error);

#endif
