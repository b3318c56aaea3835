#include "detect/survey.h"

#include <stdlib.h>

/* 72 clocks are whole words of both 8 and 9 bits, so dropping them keeps the framing. */
enum { DROPPED_RUN = 2 * 72, LONGEST_RUN = 4 * DROPPED_RUN };
/* Low enough to follow logic that swings to only half of the supply. */
#define RISE_FRACTION 0.4
#define FALL_FRACTION 0.3

typedef struct {
    survey *view;
    uint32_t analog, known, last_change;
    size_t run;
    double vdd;
} surveyor;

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

static uint32_t slice(surveyor *self, const float *volts, uint32_t before)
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

static void count_edges(survey *view, oledsim_time time, uint32_t changed, uint32_t levels)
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
        view->moved_at[lane] = view->last_moved_at = time;
        view->edges[lane]++;
    }
}

/* Z reads high. X makes no edge: a lane holds its level, and has always had its first one. */
static void add_sample(surveyor *self, oledsim_sample sample, const float *volts)
{
    survey *view = self->view;
    uint32_t pins = sample.pins & 0xFFFFU & ~self->analog;
    uint32_t unknown = (sample.pins >> 16) & ~pins & ~self->analog;
    if (volts != NULL) {
        pins |= slice(self, volts, view->length > 0 ? view->levels[view->length - 1] : 0);
    }
    uint32_t newly_high = pins & ~self->known;
    for (size_t i = 0; newly_high != 0 && i < view->length; i++) {
        view->levels[i] |= newly_high;
    }
    self->known |= ~unknown;
    if (view->length == 0) {
        view->levels[view->length++] = pins | LANE_BIT(LANE_HIGH);
        return;
    }
    uint32_t before = view->levels[view->length - 1];
    uint32_t changed = (before ^ pins) & ~unknown & 0xFFFFU;
    if (changed == 0) {
        return;
    }
    view->levels[view->length++] = before ^ changed;
    count_edges(view, sample.time, changed, pins);
    self->run = changed == self->last_change ? self->run + 1 : 1;
    self->last_change = changed;
    if (self->run == LONGEST_RUN) {
        self->run -= DROPPED_RUN;
        view->length -= DROPPED_RUN;
    }
}

bool survey_take(survey *view, wave *file, const wire_set *lanes, size_t limit, double vdd,
                 failure *error)
{
    survey_free(view);
    *view = (survey){.lanes = *lanes};
    view->levels = calloc(limit, sizeof *view->levels);
    if (view->levels == NULL) {
        return fail_memory(error);
    }
    surveyor self = {.view = view, .vdd = vdd};
    wave_tap taps[WAVE_LANES];
    for (int lane = 0; lane < view->lanes.count; lane++) {
        wire from = view->lanes.wires[lane];
        taps[lane] = (wave_tap){from.signal, from.bit, lane};
        self.analog |= file->signals[from.signal].analog ? LANE_BIT(lane) : 0;
        view->shortest_low[lane] = OLEDSIM_NEVER;
    }
    if (!file->start(file, taps, (size_t)view->lanes.count, 0, false, error)) {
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

void survey_free(survey *view)
{
    free(view->levels);
    view->levels = NULL;
}

static bool lanes_agree(const survey *view, int a, int b)
{
    size_t i = 0;
    while (i < view->length && !((view->levels[i] >> a ^ view->levels[i] >> b) & 1)) {
        i++;
    }
    return i == view->length;
}

uint32_t survey_active_lanes(const survey *view)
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

uint32_t survey_resting_levels(const survey *view)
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
