/* Adds what a wave knows beyond its levels to the events that are played from it. */
#ifndef OLEDSIM_PLAYBACK_MARKED_SOURCE_H
#define OLEDSIM_PLAYBACK_MARKED_SOURCE_H

#include "base/wave.h"

/* Takes over `levels`, which plays `file`, and closes it on failure too. Bit n of `acknowledging`
 * says that the wave shows ACKs from the I2C address 3Ch + n. */
source *marked_source_open(source *levels, wave *file, unsigned acknowledging, failure *error);

#endif
