/* Recent samples pile up in a buffer. Before the old ones are dropped, the panel's findings are
 * read, and a clip is cut out for each new place. */
#include "report/waveform_log.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    HISTORY = 16384,    /* samples kept: a few I2C clocks on a fast oscilloscope */
    CLIP_POINTS = 1200, /* about one to a pixel */
    MAX_CLIPS = 512,
    EDGES_BEFORE = 28, /* around a finding that has no interval */
    EDGES_AFTER = 6
};

struct waveform_log {
    const oledsim *sim;
    wave_point *points;
    size_t count, capacity;
    waveform_clip *clips[MAX_CLIPS];
    size_t clip_count;
    bool has_ended;
};

waveform_log *waveform_log_create(const oledsim *sim)
{
    waveform_log *log = calloc(1, sizeof *log);
    if (log != NULL) {
        log->sim = sim;
    }
    return log;
}

void waveform_log_destroy(waveform_log *log)
{
    if (log == NULL) {
        return;
    }
    for (size_t i = 0; i < log->clip_count; i++) {
        free(log->clips[i]);
    }
    free(log->points);
    free(log);
}

bool place_has_interval(const oledsim_occurrence *place)
{
    return place->cause == OLEDSIM_CAUSE_TIMING || place->cause == OLEDSIM_CAUSE_RESET_WIDTH ||
           place->cause == OLEDSIM_CAUSE_RESET_RECOVERY;
}

uint32_t place_pins(const oledsim_occurrence *place)
{
    switch (place->cause) {
    case OLEDSIM_CAUSE_TIMING:
        return place->from_pins | place->to_pins;
    case OLEDSIM_CAUSE_RESET_WIDTH:
    case OLEDSIM_CAUSE_RESET_RECOVERY:
    case OLEDSIM_CAUSE_DURING_RESET:
        return OLEDSIM_PIN_RES_N;
    case OLEDSIM_CAUSE_UNKNOWN_LEVEL:
    case OLEDSIM_CAUSE_DC_MOVED:
    case OLEDSIM_CAUSE_CONTENTION:
    case OLEDSIM_CAUSE_SPIKE:
    case OLEDSIM_CAUSE_RUNT:
    case OLEDSIM_CAUSE_OVERDRIVEN:
    case OLEDSIM_CAUSE_WEAK_LEVEL:
        return (uint32_t)place->detail[0];
    case OLEDSIM_CAUSE_PARTIAL_BYTE:
    case OLEDSIM_CAUSE_SPI_MODE:
        return OLEDSIM_PIN_SCLK | OLEDSIM_PIN_SDIN;
    case OLEDSIM_CAUSE_STROBE_ORDER:
    case OLEDSIM_CAUSE_BOTH_STROBES:
        return OLEDSIM_PIN_WR_N | OLEDSIM_PIN_RD_N;
    default:
        return 0;
    }
}

/* The last point at or before `time`, or the first of all. */
static size_t index_at(const waveform_log *log, oledsim_time time)
{
    size_t low = 0;
    size_t high = log->count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        if (log->points[middle].time <= time) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return low;
}

/* Walks over a number of logic edges, and gives the time where that ends. */
static oledsim_time time_past_edges(const waveform_log *log, size_t index, int step, int edges)
{
    size_t last = step < 0 ? 0 : log->count - 1;
    while (index != last && edges > 0) {
        size_t next = step < 0 ? index - 1 : index + 1;
        edges -= log->points[next].pins != log->points[index].pins;
        index = next;
    }
    return log->points[index].time;
}

static void choose_window(const waveform_log *log, const oledsim_occurrence *place,
                          oledsim_time *begin, oledsim_time *end)
{
    if (place_has_interval(place)) {
        /* Edges in the wrong order give a negative length. */
        double longest = fmax(fabs((double)place->detail[0]), (double)place->detail[1]);
        oledsim_time span = (oledsim_time)fmin(fmax(longest, OLEDSIM_NS), 3600.0 * OLEDSIM_S);
        oledsim_time from = place->time - place->detail[0];
        *begin = from - span * 5 / 4;
        *end = from + span * 5 / 2;
        return;
    }
    size_t index = index_at(log, place->time);
    oledsim_time first = time_past_edges(log, index, -1, EDGES_BEFORE);
    oledsim_time last = time_past_edges(log, index, 1, EDGES_AFTER);
    oledsim_time before = place->time > first ? place->time - first : OLEDSIM_NS;
    /* A pause after the finding must not squeeze out the edges that led to it. */
    bool fits = last > place->time && last - place->time < before / 3;
    *begin = place->time - before;
    *end = fits ? last : place->time + before / 8 + 1;
}

/* A long stretch keeps only every nth sample, and every edge of the pins that are involved. */
static waveform_clip *cut_clip(const waveform_log *log, const oledsim_occurrence *place,
                               oledsim_time begin, oledsim_time end)
{
    size_t first = index_at(log, begin);
    size_t count = index_at(log, end) + 1 - first;
    size_t stride = (count + CLIP_POINTS - 1) / CLIP_POINTS;
    size_t room = stride > 1 ? 2 * (size_t)CLIP_POINTS : count;
    waveform_clip *clip = malloc(sizeof *clip + room * sizeof clip->points[0]);
    if (clip == NULL) {
        return NULL;
    }
    *clip = (waveform_clip){.place = *place, .begin = begin, .end = end};
    uint32_t involved = OLEDSIM_Z(place_pins(place));
    const wave_point *points = log->points + first;
    for (size_t i = 0; i < count; i++) {
        uint32_t moved = i > 0 ? points[i].pins ^ points[i - 1].pins : 0;
        bool wanted = i % stride == 0 || (moved & involved) != 0;
        if (wanted && clip->count == room) {
            clip->end = points[i].time;
            break;
        }
        if (wanted) {
            clip->points[clip->count++] = points[i];
        }
        clip->thinned = clip->thinned || (!wanted && moved != 0);
    }
    return clip;
}

static const waveform_clip *find_clip(const waveform_log *log, const oledsim_occurrence *place)
{
    for (size_t i = 0; i < log->clip_count; i++) {
        const oledsim_occurrence *cut_for = &log->clips[i]->place;
        if (cut_for->time == place->time && cut_for->cause == place->cause &&
            cut_for->detail[0] == place->detail[0] && strcmp(cut_for->rule, place->rule) == 0) {
            return log->clips[i];
        }
    }
    return NULL;
}

/* Samples before `kept_from` are about to go. */
static void cut_if_due(waveform_log *log, const oledsim_occurrence *place, oledsim_time kept_from)
{
    bool is_drawn = place_pins(place) != 0 && place->time >= log->points[0].time;
    if (!is_drawn || log->clip_count == MAX_CLIPS || find_clip(log, place) != NULL) {
        return;
    }
    oledsim_time begin = 0;
    oledsim_time end = 0;
    choose_window(log, place, &begin, &end);
    if (begin >= kept_from) {
        return;
    }
    oledsim_time newest = log->points[log->count - 1].time;
    waveform_clip *clip =
        cut_clip(log, place, begin, end > newest && !log->has_ended ? newest : end);
    if (clip != NULL) {
        log->clips[log->clip_count++] = clip;
    }
}

static void cut_clips(waveform_log *log, oledsim_time kept_from)
{
    for (size_t i = 0; log->count > 0 && i < oledsim_finding_count(log->sim); i++) {
        const oledsim_finding *found = oledsim_finding_at(log->sim, i);
        for (size_t place = 0; place < found->place_count; place++) {
            cut_if_due(log, &found->places[place], kept_from);
        }
    }
}

const waveform_clip *waveform_log_clip(waveform_log *log, const oledsim_occurrence *place)
{
    if (!log->has_ended) {
        log->has_ended = true;
        cut_clips(log, OLEDSIM_NEVER);
    }
    return find_clip(log, place);
}

/* The panel has seen all that is in the buffer, and none of what is coming. */
static bool make_room(waveform_log *log, size_t coming)
{
    if (log->count >= 2 * (size_t)HISTORY) {
        const wave_point *kept = log->points + log->count - HISTORY;
        cut_clips(log, kept->time);
        memmove(log->points, kept, HISTORY * sizeof *kept);
        log->count = HISTORY;
    }
    if (log->count + coming > log->capacity) {
        size_t capacity = 2 * (size_t)HISTORY + coming;
        wave_point *points = realloc(log->points, capacity * sizeof *points);
        if (points == NULL) {
            return false;
        }
        log->points = points;
        log->capacity = capacity;
    }
    return true;
}

static void add_volts(waveform_log *log, const source_event *event)
{
    wave_point *point = &log->points[log->count++];
    *point = (wave_point){event->time, event->pins, event->analog_pins, {0}};
    double threshold = oledsim_get_config(log->sim)->vdd / 2;
    for (unsigned pin = 0; pin < OLEDSIM_PIN_COUNT; pin++) {
        uint32_t bit = 1U << pin;
        if (event->analog_pins & bit) {
            point->volts[pin] = event->pin_volts[pin];
            point->pins &= ~OLEDSIM_Z(bit);
            point->pins |= point->volts[pin] > threshold ? bit : 0;
        }
    }
}

void waveform_log_event(waveform_log *log, const source_event *event)
{
    if (event->kind == SOURCE_VOLTS && make_room(log, 1)) {
        add_volts(log, event);
    } else if (event->kind == SOURCE_PINS && make_room(log, event->count)) {
        for (size_t i = 0; i < event->count; i++) {
            log->points[log->count++] =
                (wave_point){.time = event->samples[i].time, .pins = event->samples[i].pins};
        }
    }
}
