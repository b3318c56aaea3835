/* Gathers an instrument's samples into a wave's blocks: merges those of one instant and drops
 * those that change nothing. */
#ifndef OLEDSIM_READERS_SHARED_BLOCK_BUILDER_H
#define OLEDSIM_READERS_SHARED_BLOCK_BUILDER_H

#include "base/wave.h"

#define BLOCK_SAMPLES 2048

typedef struct {
    oledsim_time time;
    uint32_t pins;
    float volts[WAVE_LANES];
} lane_levels;

typedef struct {
    bool analog, has_open, has_kept;
    lane_levels open; /* the latest instant, which may still change */
    lane_levels kept; /* the last sample put in a block */
    oledsim_time flat_until;
    size_t count;
    oledsim_sample samples[BLOCK_SAMPLES];
    float volts[BLOCK_SAMPLES][WAVE_LANES];
} block_builder;

void builder_begin_pass(block_builder *self, bool analog);

/* Whether two more calls of builder_add and one of builder_end_pass are sure to fit. */
static inline bool builder_has_room(const block_builder *self)
{
    return self->count + 6 <= BLOCK_SAMPLES;
}

/* At least 1 while the builder has room. */
static inline size_t builder_room(const block_builder *self)
{
    return BLOCK_SAMPLES - 5 - self->count;
}

/* Times must not go back. */
void builder_add(block_builder *self, const lane_levels *levels);
/* The same for up to builder_room samples without volts, whose times rise. */
void builder_add_logic(block_builder *self, const oledsim_sample *samples, size_t count);
void builder_end_pass(block_builder *self);
/* Hands over what has been gathered, and is SOURCE_ENDED if there is nothing. */
source_status builder_take(block_builder *self, wave_block *block);

#endif
