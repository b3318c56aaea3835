#include "readers/saleae/saleae_channel.h"

#include <inttypes.h>

#include "readers/saleae/saleae.h"

enum { TYPE_DIGITAL, TYPE_ANALOG };

typedef struct {
    uint32_t version;
    bool analog;
    uint64_t chunks;
} file_header;

/* A stretch without gaps. Version 0 has just one. */
typedef struct {
    oledsim_time begin, end;
    bool level, has_clock;
    sample_clock clock;
    uint64_t count; /* of edges or samples */
} chunk;

typedef struct {
    track base;
    file_header file; /* `chunks` counts down */
    chunk current;
    uint64_t done; /* of the chunk's edges or samples */
    oledsim_time last_edge;
} export_track;

static bool read_file_header(byte_reader *in, file_header *file, failure *error)
{
    const uint8_t *bytes = bytes_take(in, SALEAE_MAGIC_BYTES + 8, error);
    if (bytes == NULL) {
        return false;
    }
    uint32_t type = little_u32(bytes + 12);
    *file = (file_header){little_u32(bytes + 8), type == TYPE_ANALOG, 1};
    if (memcmp(bytes, SALEAE_MAGIC, SALEAE_MAGIC_BYTES) != 0) {
        fail(error, "%s: it is named like a channel of a Logic 2 binary export, but is not one",
             in->file);
        return fail_hint(error, "move it out of the export's folder, or export again");
    }
    if (type == SALEAE_TYPE_SAL) {
        fail(error, "%s: this is one channel from inside a .sal capture", in->file);
        return fail_hint(error, "give the .sal file itself");
    }
    if (file->version > 1 || type > TYPE_ANALOG) {
        fail(error,
             "%s: this is version %" PRIu32 ", type %" PRIu32 " of Saleae's binary export; "
             "versions 0 and 1, digital and analog, can be read",
             in->file, file->version, type);
        return fail_hint(error, "in Logic 2, choose File > Export Data, with the format CSV");
    }
    if (file->version == 1) {
        bytes = bytes_take(in, 8, error);
        file->chunks = bytes != NULL ? little_u64(bytes) : 0;
    }
    return bytes != NULL;
}

static bool fail_range(const byte_reader *in, failure *error)
{
    bytes_fail(in, error, "a time, level or sample rate just before here is out of range");
    return fail_hint(error, "the file is damaged: export it again");
}

static bool read_digital_chunk(byte_reader *in, uint32_t version, chunk *into, failure *error)
{
    const uint8_t *bytes = bytes_take(in, version == 0 ? 28 : 36, error);
    if (bytes == NULL) {
        return false;
    }
    const uint8_t *times = bytes + (version == 0 ? 4 : 12);
    into->level = little_u32(bytes) != 0;
    into->has_clock = version == 1 && clock_set_rate(&into->clock, 0, little_f64(bytes + 4), 1);
    into->count = little_u64(times + 16);
    if (little_u32(bytes) > 1 || !seconds_to_time(little_f64(times), &into->begin) ||
        !seconds_to_time(little_f64(times + 8), &into->end) || into->end < into->begin) {
        return fail_range(in, error);
    }
    return bytes_expect(in, into->count, sizeof(double), error);
}

static bool read_analog_chunk(byte_reader *in, uint32_t version, chunk *into, failure *error)
{
    const uint8_t *bytes = bytes_take(in, version == 0 ? 32 : 40, error);
    if (bytes == NULL) {
        return false;
    }
    const uint8_t *rate = bytes + (version == 0 ? 8 : 16);
    double hertz = version == 0 ? (double)little_u64(rate) : little_f64(rate);
    into->has_clock = true;
    into->count = little_u64(rate + 16);
    if (!seconds_to_time(little_f64(bytes), &into->begin) ||
        !clock_set_rate(&into->clock, into->begin, hertz, little_u64(rate + 8))) {
        return fail_range(in, error);
    }
    return bytes_expect(in, into->count, sizeof(float), error) &&
           (into->count <= into->clock.last || bytes_fail(in, error, TOO_LONG_A_CAPTURE));
}

static bool read_chunk(byte_reader *in, file_header *file, chunk *into, failure *error)
{
    file->chunks--;
    return file->analog ? read_analog_chunk(in, file->version, into, error)
                        : read_digital_chunk(in, file->version, into, error);
}

bool saleae_channel_describe(byte_reader *in, saleae_channel *channel, failure *error)
{
    file_header file;
    chunk first = {0};
    if (!read_file_header(in, &file, error) ||
        (file.chunks > 0 && !read_chunk(in, &file, &first, error))) {
        return false;
    }
    *channel = (saleae_channel){file.analog, first.has_clock, first.clock};
    return true;
}

static bool fail_backwards(const byte_reader *in, failure *error)
{
    bytes_fail(in, error, "time goes backwards");
    return fail_hint(error, "the file is damaged: export it again");
}

static bool begin_chunk(export_track *self, failure *error)
{
    track *base = &self->base;
    const chunk *next = &self->current;
    if (!read_chunk(base->in, &self->file, &self->current, error)) {
        return false;
    }
    self->done = 0;
    if (next->begin < (base->analog ? base->end : self->last_edge)) {
        return fail_backwards(base->in, error);
    }
    /* Chunks that touch can be a rounding apart. */
    oledsim_time period = next->has_clock ? next->clock.whole : 0;
    bool gap = base->end != OLEDSIM_NONE && next->begin - base->end > period + 1;
    if (base->analog) {
        /* A line drawn across the gap would pass for a slow edge. */
        if (gap && next->count > 0 && base->latest.time != OLEDSIM_NONE) {
            base->end = next->begin - period;
            base->batch[base->count++] = (track_change){base->end, 0, base->latest.volts};
        }
        return true;
    }
    if (gap) {
        track_put(base, base->end, OLEDSIM_X(base->lanes));
    }
    track_put_level(base, next->begin, next->level);
    self->last_edge = next->begin;
    base->end = next->end;
    return true;
}

static bool put_edges(export_track *self, failure *error)
{
    track *base = &self->base;
    for (; self->done < self->current.count && base->count < TRACK_BATCH; self->done++) {
        const uint8_t *bytes = bytes_take(base->in, sizeof(double), error);
        oledsim_time time = 0;
        if (bytes == NULL) {
            return false;
        }
        if (!seconds_to_time(little_f64(bytes), &time)) {
            return fail_range(base->in, error);
        }
        if (time < self->last_edge) {
            return fail_backwards(base->in, error);
        }
        self->last_edge = time;
        base->end = time > base->end ? time : base->end;
        self->current.level = !self->current.level;
        track_put_level(base, time, self->current.level);
    }
    return true;
}

static bool read_export(track *base, failure *error)
{
    export_track *self = (export_track *)base;
    const chunk *current = &self->current;
    if (self->done == current->count) {
        return self->file.chunks > 0 ? begin_chunk(self, error) : track_finish(base, error);
    }
    return base->analog ? track_put_volts(base, &current->clock, &self->done, current->count, error)
                        : put_edges(self, error);
}

bool saleae_channel_add_track(track_wave *into, byte_reader *in, uint32_t lanes, failure *error)
{
    export_track *self = tracks_add(into, sizeof *self, in, lanes, read_export, error);
    if (self == NULL || !read_file_header(in, &self->file, error)) {
        return false;
    }
    self->base.analog = self->file.analog;
    self->last_edge = OLEDSIM_NONE;
    return true;
}
