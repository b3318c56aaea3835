/* The edges are played into a private panel, which only decodes them. What it reports is queued and
 * given out again as bytes, resets and rails. */
#include "playback/untimed.h"

#include <stdlib.h>

#include "playback/ack_scan.h"
#include "playback/player.h"

/* No pause is known either, so each one that a rule could judge is made long enough. */
#define SAFE_PAUSE (200 * OLEDSIM_MS)
#define RESTING_PINS (OLEDSIM_PIN_CS_N | OLEDSIM_PIN_RES_N)

typedef struct {
    source_event event;
    oledsim_sample sample; /* of a SOURCE_PINS event */
} queued_event;

typedef struct {
    source base;
    player decoder;
    queued_event *queue;
    size_t count, capacity, taken;
    oledsim_time added; /* the pauses so far */
    bool is_read, out_of_memory;
} untimed;

static void enqueue(untimed *self, source_event event)
{
    if (self->count == self->capacity) {
        size_t capacity = 2 * self->capacity + 64;
        queued_event *queue = realloc(self->queue, capacity * sizeof *queue);
        if (queue == NULL) {
            self->out_of_memory = true;
            return;
        }
        self->queue = queue;
        self->capacity = capacity;
    }
    event.time += self->added;
    self->queue[self->count++] = (queued_event){event, {event.time, event.pins}};
    if ((event.kind == SOURCE_PINS || event.kind == SOURCE_RAIL) &&
        self->added < OLEDSIM_TIME_LIMIT / 2) {
        self->added += SAFE_PAUSE;
    }
}

static void enqueue_reset(untimed *self, oledsim_time time, bool is_high)
{
    uint32_t idle =
        self->base.config.bus == OLEDSIM_BUS_I2C ? OLEDSIM_PIN_SCL | OLEDSIM_PIN_SDA : 0;
    uint32_t pins = (RESTING_PINS | idle) & ~(is_high ? 0 : OLEDSIM_PIN_RES_N);
    enqueue(self, (source_event){.kind = SOURCE_PINS, .time = time, .pins = pins, .count = 1});
}

static void hear(void *context, const oledsim_event *heard)
{
    untimed *self = context;
    bool is_i2c = self->base.config.bus == OLEDSIM_BUS_I2C;
    source_event event = {.time = heard->time, .byte = heard->value, .is_data = heard->is_data};
    if (heard->kind == OLEDSIM_EVENT_RESET) {
        enqueue_reset(self, heard->time, heard->value != 0);
        return;
    }
    if (heard->kind == OLEDSIM_EVENT_FINDING) {
        if (is_refusal(heard->occurrence)) {
            enqueue(self, (source_event){.kind = SOURCE_MARK,
                                         .time = heard->time,
                                         .mark = OLEDSIM_MARK_REFUSED});
        }
        return;
    }
    if (heard->kind == OLEDSIM_EVENT_RAIL) {
        event.kind = SOURCE_RAIL;
        event.rail = heard->rail;
        event.volts = heard->volts;
    } else if (is_i2c && heard->kind == OLEDSIM_EVENT_BEGIN) {
        event.kind = SOURCE_I2C_START;
        event.byte = heard->address;
        self->is_read = heard->is_read;
    } else if (is_i2c && heard->kind != OLEDSIM_EVENT_BYTE) {
        event.kind = heard->kind == OLEDSIM_EVENT_END ? SOURCE_I2C_STOP : SOURCE_I2C_BYTE;
    } else if (!is_i2c && heard->kind == OLEDSIM_EVENT_BYTE) {
        event.kind = SOURCE_BYTE;
        self->is_read = heard->is_read;
    } else {
        return;
    }
    event.is_read = self->is_read;
    if (is_i2c || event.kind == SOURCE_RAIL || !event.is_read) {
        enqueue(self, event);
    }
}

static source_status untimed_next(source *base, source_event *event, failure *error)
{
    untimed *self = (untimed *)base;
    while (self->taken == self->count) {
        self->taken = self->count = 0;
        player_status status = player_step(&self->decoder, OLEDSIM_NEVER, error);
        if (status == PLAYER_FAILED || (self->out_of_memory && !fail_memory(error))) {
            return SOURCE_FAILED;
        }
        if (status != PLAYER_PLAYING) {
            base->remark = self->decoder.input->remark;
            return status == PLAYER_ENDED ? SOURCE_ENDED : SOURCE_PENDING;
        }
    }
    queued_event *next = &self->queue[self->taken++];
    *event = next->event;
    event->samples = &next->sample;
    return SOURCE_READY;
}

static double untimed_progress(const source *base)
{
    const source *edges = ((const untimed *)base)->decoder.input;
    return edges->progress(edges);
}

static void untimed_close(source *base)
{
    untimed *self = (untimed *)base;
    player_close(&self->decoder);
    self->decoder.input->close(self->decoder.input);
    free(self->queue);
    free(self);
}

source *untimed_open(source *edges, failure *error)
{
    untimed *self = calloc(1, sizeof *self);
    if (self == NULL) {
        edges->close(edges);
        fail_memory(error);
        return NULL;
    }
    self->base = *edges;
    self->base.next = untimed_next;
    self->base.progress = untimed_progress;
    self->base.close = untimed_close;
    if (!player_open(&self->decoder, edges, error)) {
        untimed_close(&self->base);
        return NULL;
    }
    unsigned unwanted = 1U << OLEDSIM_EVENT_COMMAND;
    oledsim_listen(self->decoder.sim, OLEDSIM_ALL_EVENTS & ~unwanted, hear, self);
    enqueue_reset(self, edges->config.start, true);
    return &self->base;
}
