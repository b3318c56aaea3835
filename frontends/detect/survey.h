/* A bounded first look at up to 16 wires: the order of their edges, without the times. */
#ifndef OLEDSIM_DETECT_SURVEY_H
#define OLEDSIM_DETECT_SURVEY_H

#include "detect/wire.h"

#define SURVEY_GLANCE 16384
#define SURVEY_LIMIT 262144

/* Two more lanes stand for pins that are tied. */
enum { LANE_LOW = WAVE_LANES, LANE_HIGH, LANE_COUNT };
#define LANE_BIT(lane) (1U << (lane))

typedef struct {
    wire wires[WAVE_LANES];
    int count;
} wire_set;

/* The wire's lane, or -1. */
int wire_set_find(const wave *file, const wire_set *set, wire which);
/* The same, but gives a new wire the next lane if there is one. */
int wire_set_add(const wave *file, wire_set *set, wire which);

typedef struct {
    wire_set lanes;
    uint32_t *levels; /* bit n is lane n. Long runs of one lane's edges are shortened */
    size_t length;
    bool ended; /* the file has no more */
    uint64_t edges[WAVE_LANES];
    oledsim_time shortest_low[WAVE_LANES];
    oledsim_time longest_rest[WAVE_LANES][2]; /* by level, from the lane's first edge on */
    oledsim_time moved_at[WAVE_LANES], last_moved_at;
    float peak_volts[WAVE_LANES];
} survey;

/* Reads from the start of the file until it has `limit` changes. Analog lanes are sliced for a
 * logic supply of `vdd` volts. The survey must be zeroed or used, and be freed in any case. */
bool survey_take(survey *view, wave *file, const wire_set *lanes, size_t limit, double vdd,
                 failure *error);
void survey_free(survey *view);

/* The lanes that move, but for any that only repeats an earlier one. */
uint32_t survey_active_lanes(const survey *view);

/* The lanes whose longest rest was high. */
uint32_t survey_resting_levels(const survey *view);

/* wave.next, but waits for a pipe. */
source_status wave_wait_next(wave *file, wave_block *block, failure *error);

#endif
