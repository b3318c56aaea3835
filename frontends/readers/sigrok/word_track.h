/* Logic data as sigrok stores it: one word a sample, with a bit for each channel. */
#ifndef OLEDSIM_READERS_SIGROK_WORD_TRACK_H
#define OLEDSIM_READERS_SIGROK_WORD_TRACK_H

#include "readers/shared/track_wave.h"

#define MAX_WORD_BYTES (LIMIT_CHANNELS / 8)

/* Bit n of the word feeds lanes_of_bit[n]. The data must be whole samples that the clock can time.
 * Takes `in` as tracks_add does. */
bool word_track_add(track_wave *into, byte_reader *in, size_t word_bytes,
                    const uint32_t *lanes_of_bit, const sample_clock *clock, failure *error);

#endif
