/* The chip shows one RAM row at a time. Each row's slot has two events: its current comes on, which
 * is when it takes its data, and it ends. chip_run steps from event to event and reports each row
 * to an observer. Times are counted in oscillator periods from the start of the row, carrying the
 * fraction of a picosecond, so that nothing drifts. Over a long idle stretch whole frames are only
 * counted, since each would look like the one before. */
#include "core/scan.h"

enum {
    /* More than a scroll has columns, so that every column passes every place. */
    ANIMATION_SAMPLES = 160,
    MAX_DETAIL_FRAMES = 34,
    /* Just under 2^64 / 10^12, so that a second's periods times 10^12 fit 64 bits. */
    FASTEST_SETTING_HZ = 18000000
};

typedef struct {
    int64_t ps;
    uint32_t remainder; /* in 1/hz of a picosecond */
} instant;

static instant after_ticks(instant from, uint32_t hz, uint64_t ticks)
{
    uint64_t fraction = ticks % hz * (uint64_t)PS_PER_SECOND + from.remainder;
    return (instant){from.ps + (int64_t)(ticks / hz) * PS_PER_SECOND + (int64_t)(fraction / hz),
                     (uint32_t)(fraction % hz)};
}

static instant at_rate(instant time, uint32_t old_hz, uint32_t new_hz)
{
    return (instant){time.ps, (uint32_t)((uint64_t)time.remainder * new_hz / old_hz)};
}

/* Rounds down, so that no frame is skipped. */
static uint64_t ticks_within(int64_t duration, uint32_t hz)
{
    return (uint64_t)(duration / PS_PER_SECOND) * hz +
           (uint64_t)(duration % PS_PER_SECOND) * hz / (uint64_t)PS_PER_SECOND;
}

static instant within_row(const chip_scan *scan, int clocks)
{
    return after_ticks((instant){scan->row_start, scan->remainder}, scan->hz,
                       (uint64_t)clocks * (uint64_t)scan->timing.divider);
}

uint32_t scan_fosc_hz(const chip *self)
{
    uint64_t typical_hz = self->model->fosc_khz[self->registers.clock >> 4] * UINT64_C(1000);
    uint64_t hz = typical_hz * self->fosc_hz / chip_model_fosc_hz(self->model);
    return hz < FASTEST_SETTING_HZ ? (uint32_t)hz : FASTEST_SETTING_HZ;
}

static int row_ticks(const chip *self)
{
    row_timing timing = self->model->family->timing(self);
    return timing.divider * timing.row_clocks;
}

double scan_frame_period(const chip *self)
{
    return (double)PS_PER_SECOND * row_ticks(self) * self->registers.rows.multiplex /
           scan_fosc_hz(self);
}

/* Guess: a new clock, divider or phase length takes effect with the next row. */
static void begin_row(chip *self, instant start)
{
    chip_scan *scan = &self->scan;
    uint32_t hz = scan_fosc_hz(self);
    start = at_rate(start, scan->hz, hz);
    scan->row_start = start.ps;
    scan->remainder = start.remainder;
    scan->hz = hz;
    scan->timing = self->model->family->timing(self);
    scan->latched = false;
    scan->next_event = within_row(scan, scan->timing.lead_clocks).ps;
}

void scan_start(chip *self)
{
    self->scan.running = true;
    self->scan.slot = 0;
    self->scan.hz = scan_fosc_hz(self);
    self->scan.outputs_from = self->now + self->model->delays.on_to_outputs;
    begin_row(self, (instant){self->now, 0});
}

void scan_stop(chip *self)
{
    self->scan.running = false;
    self->scan.next_event = INT64_MAX;
}

bool scan_drives_outputs(const chip *self, int64_t time)
{
    return self->scan.running && time >= self->scan.outputs_from && chip_panel_volts(self) > 0;
}

/* Guess: a row takes its data when its current comes on. */
static void latch_row(chip *self, const scan_observer *observer)
{
    chip_scan *scan = &self->scan;
    int64_t time = scan->next_event;
    scan->latched = true;
    scan->next_event = within_row(scan, scan->timing.row_clocks).ps;
    if (scan_drives_outputs(self, time)) {
        driven_row row;
        drive_row(self, scan->slot, &row);
        row.time = time;
        row.length = scan->next_event - scan->row_start;
        observer->on_row(observer->context, &row);
    }
}

/* Guess, which greyscale drivers rely on: the counter restarts only on a match, so under a ratio
 * lowered past it, it runs on to the last COM. */
static int last_slot(const chip *self)
{
    int last = self->registers.rows.multiplex - 1;
    return self->scan.slot <= last ? last : self->model->coms - 1;
}

/* Takes every step that falls due in that many frames, at the cost of one. */
static void advance_scroll(chip *self, uint64_t frames)
{
    chip_registers *regs = &self->registers;
    if (!regs->scrolling || regs->scroll.frames_per_step == 0) {
        return;
    }
    frames += (uint64_t)regs->frames_since_step;
    uint64_t steps = frames / (uint64_t)regs->scroll.frames_per_step;
    regs->frames_since_step = (int)(frames % (uint64_t)regs->scroll.frames_per_step);
    if (steps == 0) {
        return;
    }
    self->model->family->advance(self, steps);
    int area = regs->rows.scrolling_rows;
    if (area > 0) {
        int moved = (int)(steps % (uint64_t)area) * regs->scroll.rows_per_step;
        regs->rows.scroll_position = (regs->rows.scroll_position + moved) % area;
    }
}

static void count_frames(chip *self, uint64_t frames)
{
    self->scan.frames += frames;
    self->registers.frames_fading += frames;
    advance_scroll(self, frames);
}

/* True if that ended the frame. */
static bool end_row(chip *self, const scan_observer *observer)
{
    chip_scan *scan = &self->scan;
    bool ends_frame = scan->slot == last_slot(self);
    scan->slot = ends_frame ? 0 : scan->slot + 1;
    if (ends_frame) {
        observer->on_frame_end(observer->context, scan->next_event);
        count_frames(self, 1);
    }
    begin_row(self, within_row(scan, scan->timing.row_clocks));
    return ends_frame;
}

/* At a frame's start, jumps over whole frames. An animation is crossed in strides, with a frame
 * scanned between them, so that the observer sees a fair sample of it. */
static void skip_frames(chip *self, int64_t until, int64_t detail_ps, uint64_t *stride)
{
    const chip_scan *scan = &self->scan;
    const chip_registers *regs = &self->registers;
    uint64_t frame_ticks = (uint64_t)row_ticks(self) * (uint64_t)regs->rows.multiplex;
    uint64_t available = ticks_within(until - scan->row_start, scan->hz) / frame_ticks;
    uint64_t detail = ticks_within(detail_ps, scan->hz) / frame_ticks + 2;
    detail = detail < MAX_DETAIL_FRAMES ? detail : MAX_DETAIL_FRAMES;
    if (available <= detail) {
        return;
    }
    uint64_t frames = available - detail;
    if (regs->scrolling || (regs->fade & FADE_OUT)) {
        /* A stride and its scanned frame make an odd count, which seldom beats with a step. */
        *stride = *stride > 0 ? *stride : (frames / ANIMATION_SAMPLES + 2) & ~UINT64_C(1);
        frames = frames < *stride ? frames : *stride;
    }
    count_frames(self, frames);
    begin_row(self, after_ticks((instant){scan->row_start, scan->remainder}, scan->hz,
                                frames * frame_ticks));
}

void chip_run(chip *self, int64_t until, const scan_observer *observer)
{
    bool frame_is_whole = false;
    uint64_t stride = 0;
    while (self->scan.next_event <= until) {
        if (!self->scan.latched) {
            latch_row(self, observer);
        } else if (end_row(self, observer)) {
            /* Only once the observer has seen a frame like those that it will miss. */
            if (frame_is_whole) {
                skip_frames(self, until, observer->detail_ps, &stride);
            }
            frame_is_whole = self->scan.row_start >= self->scan.outputs_from;
        }
    }
    self->now = until;
}

/* When the present row and that many more will have ended, if the registers stay. */
static int64_t end_of_rows(const chip *self, int more_rows)
{
    const chip_scan *scan = &self->scan;
    uint32_t hz = scan_fosc_hz(self);
    instant row_end = at_rate(within_row(scan, scan->timing.row_clocks), scan->hz, hz);
    return after_ticks(row_end, hz, (uint64_t)more_rows * (uint64_t)row_ticks(self)).ps;
}

int64_t scan_frame_end(const chip *self)
{
    return self->scan.running ? end_of_rows(self, last_slot(self) - self->scan.slot) : INT64_MAX;
}

bool scan_fr(const chip *self, int64_t *next_change)
{
    const chip_scan *scan = &self->scan;
    if (!self->model->has_fr || !scan->running) {
        *next_change = INT64_MAX;
        return false;
    }
    if (self->model->fr_marks_last_row) {
        int rows_after = last_slot(self) - scan->slot;
        *next_change = end_of_rows(self, rows_after > 0 ? rows_after - 1 : 0);
        return rows_after == 0;
    }
    bool high = scan->slot == 0 && !scan->latched;
    *next_change = high ? scan->next_event : scan_frame_end(self);
    return high;
}
