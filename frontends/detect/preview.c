#include "detect/preview.h"

#include <stdlib.h>

/* 72 clocks are whole words of both 8 and 9 bits, so dropping them keeps the framing. */
enum { DROPPED_RUN = 2 * 72, LONGEST_RUN = 4 * DROPPED_RUN };
/* Before a preview's `from`, a lane with more edges than this counts as busy. */
enum { EARLY_EDGES_KEPT = 16 };
/* Low enough to follow logic that swings to only half of the supply. */
#define RISE_FRACTION 0.4
#define FALL_FRACTION 0.3
#define ALL_LANES (LANE_BIT(WAVE_LANES) - 1)

typedef struct {
    preview *view;
    uint32_t analog, inverted;
    uint32_t levels, known; /* of the latest sample */
    uint32_t skipped;       /* the lanes that were busy before `from` */
    uint32_t last_change;
    size_t run; /* of changes that are the same as the last */
    double vdd;
} preview_builder;

int wire_set_find(const wave *file, const wire_set *set, wire which)
{
    for (int lane = 0; lane < set->count; lane++) {
        if (wire_equal(file, set->wires[lane], which)) {
            return lane;
        }
    }
    return -1;
}

int wire_set_add(const wave *file, wire_set *set, wire which)
{
    int lane = wire_set_find(file, set, which);
    if (lane < 0 && set->count < WAVE_LANES) {
        lane = set->count++;
        set->wires[lane] = which;
    }
    return lane;
}

source_status wave_wait_next(wave *file, wave_block *block, failure *error)
{
    source_status status = SOURCE_PENDING;
    while (status == SOURCE_PENDING) {
        status = file->next(file, block, error);
    }
    return status;
}

static uint32_t slice(preview_builder *self, const float *volts, uint32_t before)
{
    uint32_t levels = 0;
    for (uint32_t rest = self->analog; rest != 0; rest &= rest - 1) {
        int lane = __builtin_ctz(rest);
        double threshold = self->vdd * (before & LANE_BIT(lane) ? FALL_FRACTION : RISE_FRACTION);
        levels |= volts[lane] > threshold ? LANE_BIT(lane) : 0;
        if (volts[lane] > self->view->peak_volts[lane]) {
            self->view->peak_volts[lane] = volts[lane];
        }
    }
    return levels;
}

static void count_edges(preview *view, oledsim_time time, uint32_t changed, uint32_t levels)
{
    for (; changed != 0; changed &= changed - 1) {
        int lane = __builtin_ctz(changed);
        bool was_high = !(levels & LANE_BIT(lane));
        oledsim_time rest = time - view->moved_at[lane];
        if (view->edges[lane] > 0 && !was_high && rest < view->shortest_low[lane]) {
            view->shortest_low[lane] = rest;
        }
        if (view->edges[lane] > 0 && rest > view->longest_rest[lane][was_high]) {
            view->longest_rest[lane][was_high] = rest;
        }
        if (view->edges[lane] == 0) {
            view->first_moved_at[lane] = time;
        }
        view->moved_at[lane] = view->last_moved_at = time;
        view->edges[lane]++;
    }
}

/* Gives some lanes the levels that they have now, all through the preview so far. */
static void backdate_levels(preview_builder *self, uint32_t lanes)
{
    preview *view = self->view;
    for (size_t i = 0; lanes != 0 && i < view->length; i++) {
        view->levels[i] = (view->levels[i] & ~lanes) | (self->levels & lanes);
    }
}

/* Z reads high. X makes no edge: a lane holds its level, and has always had its first one. */
static void read_levels(preview_builder *self, oledsim_sample sample, const float *volts)
{
    uint32_t pins = sample.pins & ALL_LANES & ~self->analog;
    uint32_t unknown = (sample.pins >> WAVE_LANES) & ~pins & ~self->analog;
    if (volts != NULL) {
        pins |= slice(self, volts, self->levels ^ self->inverted);
    }
    self->levels = (self->levels & unknown) | ((pins ^ self->inverted) & ~unknown);
    backdate_levels(self, ALL_LANES & ~unknown & ~self->known);
    self->known |= ~unknown;
}

static void skip_busy_lanes(preview_builder *self)
{
    for (int lane = 0; lane < self->view->lanes.count; lane++) {
        self->skipped |= self->view->edges[lane] > EARLY_EDGES_KEPT ? LANE_BIT(lane) : 0;
    }
}

static void stop_skipping(preview_builder *self)
{
    backdate_levels(self, self->skipped);
    for (int lane = 0; lane < self->view->lanes.count; lane++) {
        if (self->skipped & LANE_BIT(lane)) {
            self->view->edges[lane] = 0;
        }
    }
    self->skipped = 0;
}

static void add_sample(preview_builder *self, oledsim_sample sample, const float *volts)
{
    preview *view = self->view;
    if (sample.time < view->from) {
        skip_busy_lanes(self);
    } else if (self->skipped != 0) {
        stop_skipping(self);
    }
    read_levels(self, sample, volts);
    if (view->length == 0) {
        view->start = view->last_moved_at = sample.time;
        view->levels[view->length++] = self->levels | LANE_BIT(LANE_HIGH);
        return;
    }
    uint32_t before = view->levels[view->length - 1];
    uint32_t changed = (before ^ self->levels) & ALL_LANES & ~self->skipped;
    if (changed == 0) {
        return;
    }
    view->levels[view->length++] = before ^ changed;
    count_edges(view, sample.time, changed, self->levels);
    self->run = changed == self->last_change ? self->run + 1 : 1;
    self->last_change = changed;
    if (self->run == LONGEST_RUN) {
        self->run -= DROPPED_RUN;
        view->length -= DROPPED_RUN;
    }
}

/* Begins a pass over those of the builder's lanes that are in the set. */
static bool start_pass(preview_builder *self, wave *file, uint32_t lanes, failure *error)
{
    wave_tap taps[WAVE_LANES];
    size_t count = 0;
    for (int lane = 0; lane < self->view->lanes.count; lane++) {
        wire from = self->view->lanes.wires[lane];
        if (lanes & LANE_BIT(lane)) {
            taps[count++] = (wave_tap){from.signal, from.bit, lane};
            self->analog |= file->signals[from.signal].analog ? LANE_BIT(lane) : 0;
            self->inverted |= from.inverted ? LANE_BIT(lane) : 0;
        }
        self->view->shortest_low[lane] = OLEDSIM_NEVER;
    }
    return file->start(file, taps, count, 0, false, error);
}

bool preview_take(preview *view, wave *file, const wire_set *lanes, oledsim_time from, size_t limit,
                  double vdd, failure *error)
{
    preview_free(view);
    *view = (preview){.lanes = *lanes, .from = from};
    view->levels = calloc(limit, sizeof *view->levels);
    if (view->levels == NULL) {
        return fail_memory(error);
    }
    preview_builder self = {.view = view, .vdd = vdd};
    if (!start_pass(&self, file, ALL_LANES, error)) {
        return false;
    }
    while (view->length < limit) {
        wave_block block;
        source_status status = wave_wait_next(file, &block, error);
        if (status != SOURCE_READY) {
            view->ended = true;
            return status == SOURCE_ENDED;
        }
        for (size_t i = 0; i < block.count && view->length < limit; i++) {
            add_sample(&self, block.samples[i], block.volts != NULL ? block.volts[i] : NULL);
        }
    }
    return true;
}

bool preview_find_later_edges(const preview *view, wave *file, uint32_t lanes, double vdd,
                              oledsim_time moves_at[WAVE_LANES], failure *error)
{
    for (int lane = 0; lane < WAVE_LANES; lane++) {
        moves_at[lane] = OLEDSIM_NEVER;
    }
    preview scratch = {.lanes = view->lanes};
    preview_builder self = {.view = &scratch, .vdd = vdd};
    if (lanes != 0 && !start_pass(&self, file, lanes, error)) {
        return false;
    }
    while (lanes != 0) {
        wave_block block;
        source_status status = wave_wait_next(file, &block, error);
        if (status != SOURCE_READY) {
            return status == SOURCE_ENDED;
        }
        for (size_t i = 0; i < block.count; i++) {
            uint32_t before = self.levels;
            oledsim_time time = block.samples[i].time;
            read_levels(&self, block.samples[i], block.volts != NULL ? block.volts[i] : NULL);
            uint32_t moved = time > view->last_moved_at ? (before ^ self.levels) & lanes : 0;
            lanes &= ~moved;
            for (; moved != 0; moved &= moved - 1) {
                moves_at[__builtin_ctz(moved)] = time;
            }
        }
    }
    return true;
}

oledsim_time preview_first_edge(const preview *view, int lane)
{
    return lane < WAVE_LANES && view->edges[lane] > 0 ? view->first_moved_at[lane] : view->start;
}

void preview_free(preview *view)
{
    free(view->levels);
    view->levels = NULL;
}

static bool lanes_agree(const preview *view, int a, int b)
{
    size_t i = 0;
    while (i < view->length && !((view->levels[i] >> a ^ view->levels[i] >> b) & 1)) {
        i++;
    }
    return i == view->length;
}

uint32_t preview_active_lanes(const preview *view)
{
    uint32_t active = 0;
    for (int lane = 0; lane < view->lanes.count; lane++) {
        bool is_new = view->edges[lane] > 0;
        for (int earlier = 0; earlier < lane && is_new; earlier++) {
            is_new = !lanes_agree(view, earlier, lane);
        }
        active |= is_new ? LANE_BIT(lane) : 0;
    }
    return active;
}

uint32_t preview_resting_levels(const preview *view)
{
    uint32_t levels = 0;
    for (int lane = 0; lane < view->lanes.count && view->length > 0; lane++) {
        bool ends_high = view->levels[view->length - 1] & LANE_BIT(lane);
        oledsim_time other = view->longest_rest[lane][!ends_high];
        bool is_lone_pulse = view->edges[lane] == 2;
        bool ends_at_rest = is_lone_pulse || view->longest_rest[lane][ends_high] >= other ||
                            view->last_moved_at - view->moved_at[lane] >= other;
        levels |= ends_high == ends_at_rest ? LANE_BIT(lane) : 0;
    }
    return levels;
}
