#include "readers/shared/track_wave.h"

#include <math.h>
#include <stdlib.h>

#include "readers/shared/replay_wave.h"
#include "readers/shared/threaded_wave.h"

bool track_put_volts(track *self, const sample_clock *clock, uint64_t *sample, uint64_t total,
                     failure *error)
{
    uint64_t room = TRACK_BATCH - self->count;
    size_t count = (size_t)(total - *sample < room ? total - *sample : room);
    const uint8_t *bytes = bytes_take(self->in, count * sizeof(float), error);
    if (bytes == NULL) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        float volts = little_f32(bytes + i * sizeof(float));
        self->end = clock_time(clock, (*sample)++);
        /* Instruments mark a sample that they missed, or that was out of range, this way. */
        if (isfinite(volts)) {
            self->batch[self->count++] = (track_change){self->end, 0, volts};
        }
    }
    return true;
}

bool track_finish(track *self, failure *error)
{
    self->ended = true;
    return bytes_finish(self->in, error);
}

void *tracks_add(track_wave *self, size_t struct_size, byte_reader *in, uint32_t lanes,
                 bool (*read)(track *, failure *), failure *error)
{
    if (in == NULL) {
        return NULL;
    }
    track *added = calloc(1, struct_size);
    if (added == NULL) {
        bytes_close(in);
        fail_memory(error);
        return NULL;
    }
    added->in = in;
    added->lanes = lanes;
    added->read = read;
    added->end = added->latest.time = OLEDSIM_NONE;
    self->tracks[self->track_count++] = added;
    return added;
}

static void close_tracks(track_wave *self)
{
    for (size_t i = 0; i < self->track_count; i++) {
        track *one = self->tracks[i];
        if (one->release != NULL) {
            one->release(one);
        }
        bytes_close(one->in);
        free(one);
    }
    self->track_count = 0;
}

/* Leaves a change waiting in the batch, unless the track has no more. */
static bool refill(track *one, failure *error)
{
    while (one->used == one->count && !one->ended) {
        one->used = one->count = 0;
        if (!one->read(one, error)) {
            return false;
        }
    }
    return true;
}

static oledsim_time next_time(const track *one)
{
    return one->used < one->count ? one->batch[one->used].time : OLEDSIM_NEVER;
}

/* Between its own samples an analog track lies on the line that joins them. */
static float volts_at(const track *one, oledsim_time time)
{
    const track_change *before = &one->latest;
    if (before->time == time || one->used == one->count) {
        return before->volts;
    }
    const track_change *after = &one->batch[one->used];
    if (before->time == OLEDSIM_NONE) {
        return after->volts;
    }
    double part = (double)(time - before->time) / (double)(after->time - before->time);
    return (float)(before->volts + part * ((double)after->volts - before->volts));
}

static void advance_track(track *one, lane_levels *levels)
{
    if (next_time(one) == levels->time) {
        one->latest = one->batch[one->used++];
        if (!one->analog) {
            levels->pins = (levels->pins & ~OLEDSIM_Z(one->lanes)) | one->latest.pins;
        }
    }
    for (uint32_t lanes = one->analog ? one->lanes : 0; lanes != 0; lanes &= lanes - 1) {
        levels->volts[__builtin_ctz(lanes)] = volts_at(one, levels->time);
    }
}

static void end_pass(track_wave *self)
{
    builder_end_pass(&self->builder);
    oledsim_time end = OLEDSIM_NONE;
    for (size_t i = 0; i < self->track_count; i++) {
        end = self->tracks[i]->end > end ? self->tracks[i]->end : end;
    }
    self->base.end = end == OLEDSIM_NONE ? 0 : end;
}

/* A file whose logic channels are stored together has one track, which needs no merging. */
static void add_lone_track(track_wave *self, track *one)
{
    oledsim_sample samples[TRACK_BATCH];
    uint32_t others = self->levels.pins & ~OLEDSIM_Z(one->lanes);
    const track_change *changes = one->batch + one->used;
    size_t room = builder_room(&self->builder);
    size_t most = one->count - one->used < room ? one->count - one->used : room;
    size_t count = 0;
    for (; count < most && (count == 0 || changes[count].time > changes[count - 1].time); count++) {
        samples[count] = (oledsim_sample){changes[count].time, others | changes[count].pins};
    }
    one->used += count;
    builder_add_logic(&self->builder, samples, count);
}

static source_status next_block(wave *base, wave_block *block, failure *error)
{
    track_wave *self = (track_wave *)base;
    while (builder_has_room(&self->builder)) {
        oledsim_time time = OLEDSIM_NEVER;
        for (size_t i = 0; i < self->track_count; i++) {
            if (!refill(self->tracks[i], error)) {
                return SOURCE_FAILED;
            }
            time = next_time(self->tracks[i]) < time ? next_time(self->tracks[i]) : time;
        }
        if (time == OLEDSIM_NEVER) {
            end_pass(self);
            break;
        }
        if (self->track_count == 1 && !self->builder.analog) {
            add_lone_track(self, self->tracks[0]);
            continue;
        }
        self->levels.time = time;
        for (size_t i = 0; i < self->track_count; i++) {
            advance_track(self->tracks[i], &self->levels);
        }
        builder_add(&self->builder, &self->levels);
    }
    return builder_take(&self->builder, block);
}

/* Analog channels may be sampled more slowly than logic ones, and the slowest in use counts. */
static void choose_period(track_wave *self, const uint32_t *lanes)
{
    self->base.sample_period = 0;
    for (size_t i = 0; i < self->channels.count; i++) {
        if (lanes == NULL || lanes[i] != 0) {
            self->base.sample_period = fmax(self->base.sample_period, self->periods[i]);
        }
    }
}

static bool start_pass(wave *base, const wave_tap *taps, size_t tap_count, uint32_t fixed,
                       bool last_pass, failure *error)
{
    (void)last_pass;
    track_wave *self = (track_wave *)base;
    close_tracks(self);
    self->levels = (lane_levels){.pins = fixed};
    uint32_t lanes[LIMIT_CHANNELS] = {0};
    bool analog = false;
    for (size_t i = 0; i < tap_count; i++) {
        uint32_t lane = 1U << taps[i].lane;
        lanes[taps[i].signal] |= lane;
        if (base->signals[taps[i].signal].analog) {
            analog = true;
        } else {
            self->levels.pins = (self->levels.pins & ~lane) | OLEDSIM_X(lane);
        }
    }
    choose_period(self, lanes);
    builder_begin_pass(&self->builder, analog);
    return self->open_tracks(self, lanes, error);
}

static double progress(const wave *base)
{
    const track_wave *self = (const track_wave *)base;
    double done = 0;
    double total = 0;
    for (size_t i = 0; i < self->track_count; i++) {
        done += (double)bytes_offset(self->tracks[i]->in);
        total += (double)self->tracks[i]->in->size;
    }
    return total > 0 ? fmin(done / total, 1) : 0;
}

static void close_wave(wave *base)
{
    track_wave *self = (track_wave *)base;
    close_tracks(self);
    if (self->release != NULL) {
        self->release(self);
    }
    archive_close(self->zip);
    channels_free(&self->channels);
    free(self->file);
    free(self);
}

void *track_wave_create(size_t struct_size, const char *file, const char *format, failure *error)
{
    track_wave *self = calloc(1, struct_size);
    char *name = strdup(file);
    if (self == NULL || name == NULL) {
        free(self);
        free(name);
        fail_memory(error);
        return NULL;
    }
    self->file = name;
    self->base = (wave){.format = format,
                        .signals = self->channels.signals,
                        .origin = WAVE_SAMPLED,
                        .period_from = "the file's sample rate",
                        .time_unit = 1,
                        .start = start_pass,
                        .next = next_block,
                        .progress = progress,
                        .close = close_wave};
    return self;
}

void *track_wave_create_zipped(size_t struct_size, archive *zip, const char *format, failure *error)
{
    track_wave *self = track_wave_create(struct_size, archive_file(zip), format, error);
    if (self == NULL) {
        archive_close(zip);
        return NULL;
    }
    self->zip = zip;
    return self;
}

bool track_wave_add_channel(track_wave *self, const char *name, unsigned number, bool analog,
                            const sample_clock *clock, failure *error)
{
    if (!channels_add(&self->channels, self->file, name, number, analog, error)) {
        return false;
    }
    self->periods[self->channels.count - 1] = clock == NULL ? 0 : clock_period(clock);
    return true;
}

wave *track_wave_finish(track_wave *self, bool loaded)
{
    if (!loaded) {
        close_wave(&self->base);
        return NULL;
    }
    self->base.signal_count = self->channels.count;
    choose_period(self, NULL);
    return &self->base;
}

wave *track_wave_finish_zipped(track_wave *self, bool loaded, failure *error)
{
    return threaded_wave_open(replay_wave_open(track_wave_finish(self, loaded), error), error);
}
