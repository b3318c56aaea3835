/* One file of Logic 2's binary export, versions 0 and 1: a channel's edges or its volts. */
#ifndef OLEDSIM_READERS_SALEAE_SALEAE_CHANNEL_H
#define OLEDSIM_READERS_SALEAE_SALEAE_CHANNEL_H

#include "readers/shared/track_wave.h"

typedef struct {
    bool analog, has_clock;
    sample_clock clock;
} saleae_channel;

/* Reads the start of the file. */
bool saleae_channel_describe(byte_reader *in, saleae_channel *channel, failure *error);
/* Takes `in` as tracks_add does. */
bool saleae_channel_add_track(track_wave *into, byte_reader *in, uint32_t lanes, failure *error);

#endif
