#include "readers/shared/threaded_wave.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "readers/shared/block_builder.h"
#include "readers/shared/read_ahead.h"

static_assert(BLOCK_SAMPLES <= AHEAD_OVERSHOOT, "an inner block must fit at the end of another");

typedef struct {
    wave base;
    wave *inner;
    read_ahead *ahead; /* while it runs, the inner wave is its own */
    bool may_read_ahead;
    size_t samples_read; /* in this pass, before the thread started */
    double progress;
} threaded_wave;

static void fill_block(void *context, sample_block *block)
{
    wave *inner = context;
    block->count = block->mark_count = 0;
    block->has_volts = false;
    source_status status = SOURCE_READY;
    wave_block part;
    while (block->count < AHEAD_SAMPLES &&
           (status = inner->next(inner, &part, &block->error)) == SOURCE_READY) {
        memcpy(block->samples + block->count, part.samples, part.count * sizeof *part.samples);
        if (part.volts != NULL) {
            memcpy(block->volts + block->count, part.volts, part.count * sizeof *part.volts);
            block->has_volts = true;
        }
        block->count += part.count;
    }
    block->status = status == SOURCE_ENDED && block->count > 0 ? SOURCE_READY : status;
    block->read_until = inner->end;
    block->cut_line = inner->cut_line;
    block->progress = inner->progress(inner);
}

static bool start_pass(wave *base, const wave_tap *taps, size_t tap_count, uint32_t fixed,
                       bool last_pass, failure *error)
{
    threaded_wave *self = (threaded_wave *)base;
    read_ahead_stop(self->ahead);
    self->ahead = NULL;
    self->may_read_ahead = last_pass;
    self->samples_read = 0;
    bool started = self->inner->start(self->inner, taps, tap_count, fixed, last_pass, error);
    base->sample_period = self->inner->sample_period;
    return started;
}

static source_status next_block(wave *base, wave_block *block, failure *error)
{
    threaded_wave *self = (threaded_wave *)base;
    /* A short capture is not worth a thread. */
    if (self->may_read_ahead && self->samples_read >= AHEAD_SAMPLES) {
        self->may_read_ahead = false;
        self->ahead = read_ahead_start(fill_block, self->inner);
    }
    if (self->ahead != NULL) {
        const sample_block *filled = read_ahead_next(self->ahead);
        self->progress = filled->progress;
        return sample_block_deliver(filled, base, block, error);
    }
    source_status status = self->inner->next(self->inner, block, error);
    self->samples_read += status == SOURCE_READY ? block->count : 0;
    base->end = self->inner->end;
    base->cut_line = self->inner->cut_line;
    return status;
}

static double progress(const wave *base)
{
    const threaded_wave *self = (const threaded_wave *)base;
    return self->ahead != NULL ? self->progress : self->inner->progress(self->inner);
}

static void close_wave(wave *base)
{
    threaded_wave *self = (threaded_wave *)base;
    read_ahead_stop(self->ahead);
    self->inner->close(self->inner);
    free(self);
}

wave *threaded_wave_open(wave *inner, failure *error)
{
    if (inner == NULL) {
        return NULL;
    }
    threaded_wave *self = calloc(1, sizeof *self);
    if (self == NULL) {
        inner->close(inner);
        fail_memory(error);
        return NULL;
    }
    self->inner = inner;
    self->base = *inner;
    self->base.start = start_pass;
    self->base.next = next_block;
    self->base.progress = progress;
    self->base.close = close_wave;
    return &self->base;
}
