#include "playback/marked_source.h"

#include <stdlib.h>

#include "playback/ack_scan.h"

#define PIN_LANES ((1U << OLEDSIM_PIN_COUNT) - 1)

typedef struct {
    source base;
    source *levels;
    wave *file;
    unsigned acknowledging; /* the addresses that are yet to be announced */
    source_event waiting;   /* or what is left of it */
    bool has_waiting;
} marked_source;

static source_event mark_event(oledsim_time time, oledsim_mark_kind mark, uint32_t value)
{
    return (source_event){.kind = SOURCE_MARK, .time = time, .mark = mark, .mark_value = value};
}

/* Gives the waiting event, or its part before the next mark. False if the mark comes first. */
static bool take_before(marked_source *self, const wave_mark *mark, source_event *event)
{
    source_event *waiting = &self->waiting;
    *event = *waiting;
    if (mark == NULL || waiting->kind != SOURCE_PINS) {
        self->has_waiting = mark != NULL && waiting->time > mark->time;
        return !self->has_waiting;
    }
    event->count = 0;
    while (event->count < waiting->count && waiting->samples[event->count].time <= mark->time) {
        event->count++;
    }
    waiting->samples += event->count;
    waiting->count -= event->count;
    self->has_waiting = waiting->count > 0;
    return event->count > 0 || !self->has_waiting;
}

static source_status marked_next(source *base, source_event *event, failure *error)
{
    marked_source *self = (marked_source *)base;
    if (self->acknowledging != 0) {
        unsigned strap = (self->acknowledging & 1U) != 0 ? 0 : 1;
        self->acknowledging &= ~(1U << strap);
        *event = mark_event(base->config.start, OLEDSIM_MARK_SHOWS_ACKS, ACK_SCAN_ADDRESS + strap);
        return SOURCE_READY;
    }
    if (!self->has_waiting) {
        source_status status = self->levels->next(self->levels, &self->waiting, error);
        /* A file that is cut off says so only at its end. */
        base->remark = self->levels->remark;
        if (status != SOURCE_READY) {
            return status;
        }
    }
    /* The marks of a file with no time base cannot be placed. */
    wave_marks *marks = self->file->timeless ? NULL : self->file->marks;
    const wave_mark *mark = marks != NULL ? wave_marks_first(marks) : NULL;
    if (!take_before(self, mark, event) && mark != NULL) {
        self->has_waiting = true;
        *event = mark_event(mark->time, mark->kind, mark->lanes & PIN_LANES);
        marks->taken++;
    }
    return SOURCE_READY;
}

static double marked_progress(const source *base)
{
    const source *levels = ((const marked_source *)base)->levels;
    return levels->progress(levels);
}

static void marked_close(source *base)
{
    source *levels = ((marked_source *)base)->levels;
    levels->close(levels);
    free(base);
}

source *marked_source_open(source *levels, wave *file, unsigned acknowledging, failure *error)
{
    marked_source *self = malloc(sizeof *self);
    if (self == NULL) {
        levels->close(levels);
        fail_memory(error);
        return NULL;
    }
    *self = (marked_source){
        .base = *levels, .levels = levels, .file = file, .acknowledging = acknowledging};
    self->base.next = marked_next;
    self->base.progress = marked_progress;
    self->base.close = marked_close;
    return &self->base;
}
