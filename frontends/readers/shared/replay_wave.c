/* A pass over the inner wave is logged, up to REPLAY_SAMPLES. A later pass that taps only signals
 * of that pass is served from the log, with its lanes rearranged through lookup tables, and then
 * goes on with the inner pass from where it had stopped. Any other pass starts the inner wave
 * afresh. */
#include "readers/shared/replay_wave.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    wave base;
    wave *inner;
    wave_tap inner_taps[WAVE_LANES];
    size_t inner_tap_count;

    oledsim_sample *log;
    size_t logged, replayed, capacity;
    bool log_is_whole, logging;

    /* Whether this pass is made from the inner one, with each byte of its pins looked up here. */
    bool rerouted;
    uint32_t routes[4][256];
    uint32_t fixed, last_pins;
    bool begun;
    oledsim_sample samples[BLOCK_SAMPLES];
} replay_wave;

static int inner_lane(const replay_wave *self, size_t signal)
{
    for (size_t i = 0; i < self->inner_tap_count; i++) {
        if (self->inner_taps[i].signal == signal) {
            return self->inner_taps[i].lane;
        }
    }
    return -1;
}

static void route_bit(replay_wave *self, int from, int to)
{
    for (unsigned value = 0; value < 256; value++) {
        self->routes[from / 8][value] |= (value >> from % 8 & 1U) << to;
    }
}

static bool reroute(replay_wave *self, const wave_tap *taps, size_t tap_count, uint32_t fixed)
{
    memset(self->routes, 0, sizeof self->routes);
    for (size_t i = 0; i < tap_count; i++) {
        int from = inner_lane(self, taps[i].signal);
        if (from < 0) {
            return false;
        }
        route_bit(self, from, taps[i].lane);
        route_bit(self, from + WAVE_LANES, taps[i].lane + WAVE_LANES);
        fixed &= ~OLEDSIM_Z(1U << taps[i].lane);
    }
    self->fixed = fixed;
    return true;
}

static bool start_pass(wave *base, const wave_tap *taps, size_t tap_count, uint32_t fixed,
                       bool last_pass, failure *error)
{
    replay_wave *self = (replay_wave *)base;
    self->logging = !last_pass;
    self->replayed = 0;
    self->begun = false;
    self->rerouted = self->log_is_whole && reroute(self, taps, tap_count, fixed);
    if (self->rerouted) {
        return true;
    }
    self->logged = 0;
    self->inner_tap_count = tap_count;
    bool has_volts = false; /* which the log does not hold */
    for (size_t i = 0; i < tap_count; i++) {
        self->inner_taps[i] = taps[i];
        has_volts = has_volts || base->signals[taps[i].signal].analog;
    }
    bool started = self->inner->start(self->inner, taps, tap_count, fixed, last_pass, error);
    self->log_is_whole = started && !has_volts;
    base->sample_period = self->inner->sample_period;
    return started;
}

static bool remember(replay_wave *self, const wave_block *block)
{
    if (!self->logging || block->count > REPLAY_SAMPLES - self->logged) {
        return false;
    }
    if (block->count > self->capacity - self->logged) {
        oledsim_sample *log = realloc(self->log, 2 * self->capacity * sizeof *log);
        if (log == NULL) {
            return false;
        }
        self->log = log;
        self->capacity *= 2;
    }
    memcpy(self->log + self->logged, block->samples, block->count * sizeof *self->log);
    self->logged += block->count;
    return true;
}

static source_status next_from_inner(replay_wave *self, wave_block *block, failure *error)
{
    source_status status = self->inner->next(self->inner, block, error);
    self->base.end = self->inner->end;
    if (status != SOURCE_ENDED) {
        self->log_is_whole = self->log_is_whole && status == SOURCE_READY && remember(self, block);
    }
    self->replayed = self->logged;
    return status;
}

static void convert(replay_wave *self, wave_block *block)
{
    size_t count = 0;
    for (size_t i = 0; i < block->count; i++) {
        uint32_t from = block->samples[i].pins;
        uint32_t pins = self->fixed | self->routes[0][from & 0xFF] |
                        self->routes[1][from >> 8 & 0xFF] | self->routes[2][from >> 16 & 0xFF] |
                        self->routes[3][from >> 24];
        if (pins != self->last_pins || !self->begun) {
            self->samples[count++] = (oledsim_sample){block->samples[i].time, pins};
            self->last_pins = pins;
            self->begun = true;
        }
    }
    *block = (wave_block){self->samples, count, NULL};
}

static source_status next_block(wave *base, wave_block *block, failure *error)
{
    replay_wave *self = (replay_wave *)base;
    if (!self->rerouted) {
        return next_from_inner(self, block, error);
    }
    do {
        size_t left = self->logged - self->replayed;
        *block = (wave_block){self->log + self->replayed,
                              left < BLOCK_SAMPLES ? left : BLOCK_SAMPLES, NULL};
        self->replayed += block->count;
        source_status status = left > 0 ? SOURCE_READY : next_from_inner(self, block, error);
        if (status != SOURCE_READY) {
            return status;
        }
        convert(self, block);
    } while (block->count == 0);
    return SOURCE_READY;
}

static double progress(const wave *base)
{
    const replay_wave *self = (const replay_wave *)base;
    double replayed = self->logged > 0 ? (double)self->replayed / (double)self->logged : 1;
    return replayed * self->inner->progress(self->inner);
}

static void close_wave(wave *base)
{
    replay_wave *self = (replay_wave *)base;
    self->inner->close(self->inner);
    free(self->log);
    free(self);
}

wave *replay_wave_open(wave *inner, failure *error)
{
    if (inner == NULL) {
        return NULL;
    }
    replay_wave *self = calloc(1, sizeof *self);
    oledsim_sample *log = malloc(BLOCK_SAMPLES * sizeof *log);
    if (self == NULL || log == NULL) {
        free(self);
        free(log);
        inner->close(inner);
        fail_memory(error);
        return NULL;
    }
    self->inner = inner;
    self->log = log;
    self->capacity = BLOCK_SAMPLES;
    self->base = *inner;
    self->base.start = start_pass;
    self->base.next = next_block;
    self->base.progress = progress;
    self->base.close = close_wave;
    return &self->base;
}
