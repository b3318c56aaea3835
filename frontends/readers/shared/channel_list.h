/* An instrument's channels, as a wave's signals. */
#ifndef OLEDSIM_READERS_SHARED_CHANNEL_LIST_H
#define OLEDSIM_READERS_SHARED_CHANNEL_LIST_H

#include "base/limits.h"
#include "base/wave.h"

typedef struct {
    wave_signal signals[LIMIT_CHANNELS];
    size_t count;
} channel_list;

/* Copies the name. If it is NULL or empty, the channel is called "Channel NUMBER"; if it is taken,
 * it gets a suffix, so that --pin can choose between the two. */
bool channels_add(channel_list *list, const char *file, const char *name, unsigned number,
                  bool analog, failure *error);
void channels_free(channel_list *list);

bool channels_fail_too_many(const char *file, failure *error);

/* The bits of a sample's pins that a tap on `lane` can set. */
static inline uint32_t lane_bits(int lane)
{
    return OLEDSIM_Z(1U << lane);
}

#endif
