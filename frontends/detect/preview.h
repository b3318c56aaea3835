/* A bounded first look at up to 16 wires: the order of their edges, without the times. */
#ifndef OLEDSIM_DETECT_PREVIEW_H
#define OLEDSIM_DETECT_PREVIEW_H

#include "detect/wire_lookup.h"

/* Lengths, in changes. */
#define PREVIEW_SHORT 16384
#define PREVIEW_LONG 262144
#define PREVIEW_FROM_START OLEDSIM_NONE

/* Two more lanes stand for pins that are tied. */
enum { LANE_LOW = WAVE_LANES, LANE_HIGH, LANE_COUNT };
#define LANE_BIT(lane) (1U << (lane))

typedef struct {
    wire wires[WAVE_LANES];
    int count;
} wire_set;

/* Flips the lanes of a set, but leaves X and Z as they are. */
static inline uint32_t invert_lanes(uint32_t pins, uint32_t lanes)
{
    return pins ^ (lanes & ~(pins >> WAVE_LANES));
}

/* The wire's lane, or -1. */
int wire_set_find(const wave *file, const wire_set *set, wire which);
/* The same, but gives a new wire the next lane if there is one. */
int wire_set_add(const wave *file, wire_set *set, wire which);

typedef struct {
    wire_set lanes;
    uint32_t *levels; /* bit n is lane n. Long runs of one lane's edges are shortened */
    size_t length;
    oledsim_time from; /* as given to preview_take */
    bool ended;        /* the file has no more */
    uint64_t edges[WAVE_LANES];
    oledsim_time shortest_low[WAVE_LANES];
    oledsim_time longest_rest[WAVE_LANES][2]; /* by level, from the lane's first edge on */
    oledsim_time first_moved_at[WAVE_LANES], moved_at[WAVE_LANES];
    oledsim_time start, last_moved_at;
    float peak_volts[WAVE_LANES];
} preview;

/* Reads the file until it has `limit` changes. Before the time `from`, it keeps the edges only of
 * lanes that have few. Analog lanes are sliced for a logic supply of `vdd` volts. The preview must
 * be zeroed or used, and be freed in any case. */
bool preview_take(preview *view, wave *file, const wire_set *lanes, oledsim_time from, size_t limit,
                  double vdd, failure *error);
void preview_free(preview *view);

/* Reads on past the preview, and gives the time at which each of a set of its lanes next moves, or
 * OLEDSIM_NEVER. */
bool preview_find_later_edges(const preview *view, wave *file, uint32_t lanes, double vdd,
                              oledsim_time moves_at[WAVE_LANES], failure *error);

/* When a lane first moves, or the start of the file if it never does. */
oledsim_time preview_first_edge(const preview *view, int lane);

/* The lanes that move, but for any that only repeats an earlier one. */
uint32_t preview_active_lanes(const preview *view);

/* The lanes whose longest rest was high. */
uint32_t preview_resting_levels(const preview *view);

/* wave.next, but waits for a pipe. */
source_status wave_wait_next(wave *file, wave_block *block, failure *error);

#endif
