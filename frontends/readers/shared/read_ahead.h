/* Reads blocks of samples on a thread of its own, while the caller plays the earlier ones. */
#ifndef OLEDSIM_READERS_SHARED_READ_AHEAD_H
#define OLEDSIM_READERS_SHARED_READ_AHEAD_H

#include "base/wave.h"

/* A block is handed over at this size, which the last step of filling it may overshoot. */
#define AHEAD_SAMPLES 8192
#define AHEAD_OVERSHOOT 4096
#define AHEAD_ROOM (AHEAD_SAMPLES + AHEAD_OVERSHOOT)
/* Or with this many marks. */
#define AHEAD_MARKS 64

typedef struct {
    source_status status; /* SOURCE_READY if count is not 0 */
    failure error;
    oledsim_time read_until;
    uint64_t cut_line; /* as in wave */
    double progress;
    bool has_volts;
    size_t count, mark_count;
    wave_mark marks[AHEAD_MARKS];
    oledsim_sample samples[AHEAD_ROOM];
    float volts[AHEAD_ROOM][WAVE_LANES];
} sample_block;

typedef struct read_ahead read_ahead;
/* Fills in the whole block. It is not called again after a status other than SOURCE_READY. */
typedef void block_filler(void *context, sample_block *block);

/* The context is the thread's until read_ahead_stop. NULL if there can be no thread. */
read_ahead *read_ahead_start(block_filler *fill, void *context);
/* The block holds until the next call. One that ends the pass is given again and again. */
const sample_block *read_ahead_next(read_ahead *self);
/* Harmless on NULL. */
void read_ahead_stop(read_ahead *self);

/* Ends a wave's `next` with this block, whose marks are left to the caller. */
source_status sample_block_deliver(const sample_block *filled, wave *file, wave_block *block,
                                   failure *error);

#endif
