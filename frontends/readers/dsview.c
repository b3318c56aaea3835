/* DSView's logic captures (.dsl): a plane of bits for each channel, eight samples to a byte. */
#include <inttypes.h>

#include "readers/reader.h"
#include "readers/shared/track_wave.h"
#include "readers/zip/key_file.h"

#define FORMAT_NAME "DSView capture"

#define EXPORT_INSTEAD "in DSView, choose File > Export, with the type VCD or CSV"

enum { WORD_SAMPLES = 64 };

typedef struct {
    track_wave base;
    sample_clock clock;
    uint64_t sample_count;
    unsigned planes[LIMIT_CHANNELS]; /* of each signal: the N of L-N */
} dsview;

typedef struct {
    track base;
    const dsview *from;
    uint64_t sample; /* the next to be read */
    bool level;
} plane_track;

static void put_edges(plane_track *self, uint64_t word, unsigned samples)
{
    if (self->sample == 0) {
        self->level = (word & 1) != 0;
        track_put_level(&self->base, 0, self->level);
    }
    uint64_t edges = (word ^ (word << 1 | self->level)) & UINT64_MAX >> (WORD_SAMPLES - samples);
    for (; edges != 0; edges &= edges - 1) {
        uint64_t sample = self->sample + (unsigned)__builtin_ctzll(edges);
        self->level = !self->level;
        track_put_level(&self->base, clock_time(&self->from->clock, sample), self->level);
    }
    self->sample += samples;
}

static bool read_last_word(plane_track *self, failure *error)
{
    unsigned samples = (unsigned)(self->from->sample_count - self->sample);
    uint8_t bytes[8] = {0};
    byte_reader *in = self->base.in;
    if (!bytes_copy(in, bytes, (samples + 7) / 8, error)) {
        return false;
    }
    put_edges(self, little_u64(bytes), samples);
    self->base.end = clock_time(&self->from->clock, self->sample - 1);
    return bytes_copy(in, NULL, bytes_left(in), error) && track_finish(&self->base, error);
}

static bool read_plane(track *base, failure *error)
{
    plane_track *self = (plane_track *)base;
    uint64_t words = (self->from->sample_count - self->sample - 1) / WORD_SAMPLES;
    if (words == 0) {
        return read_last_word(self, error);
    }
    byte_reader *in = base->in;
    if (!bytes_fill(in, 8, error)) {
        return false;
    }
    words = words < bytes_buffered(in) / 8 ? words : bytes_buffered(in) / 8;
    for (; words > 0 && base->count + WORD_SAMPLES < TRACK_BATCH; words--) {
        put_edges(self, little_u64(in->at), WORD_SAMPLES);
        in->at += 8;
    }
    return true;
}

static bool find_plane(const dsview *self, unsigned plane, member_run *run, failure *error)
{
    char stem[32];
    snprintf(stem, sizeof stem, "L-%u/", plane);
    return archive_find_run(self->base.zip, stem, 0, run, error);
}

static bool open_tracks(track_wave *base, const uint32_t *lanes, failure *error)
{
    dsview *self = (dsview *)base;
    for (size_t i = 0; i < base->channels.count; i++) {
        member_run run;
        if (lanes[i] == 0) {
            continue;
        }
        if (!find_plane(self, self->planes[i], &run, error)) {
            return false;
        }
        plane_track *added =
            tracks_add(base, sizeof *added, archive_read(self->base.zip, &run, error), lanes[i],
                       read_plane, error);
        if (added == NULL) {
            return false;
        }
        added->from = self;
    }
    return true;
}

static bool check_kind(const key_file *header, failure *error)
{
    uint64_t version = 1;
    uint64_t mode = 0;
    if (!key_file_number(header, "version", "version", &version, error) ||
        !key_file_number(header, "header", "device mode", &mode, error)) {
        return false;
    }
    if (version != 2 && version != 3) {
        fail(error, "%s: this is version %" PRIu64 " of DSView's format; 2 and 3 can be read",
             header->file, version);
        return fail_hint(error, EXPORT_INSTEAD);
    }
    if (mode != 0) {
        fail(error,
             "%s: DSView recorded this in oscilloscope or acquisition mode, and only its "
             "logic captures can be read",
             header->file);
        return fail_hint(error, EXPORT_INSTEAD);
    }
    return true;
}

static bool add_plane(dsview *self, const char *name, unsigned plane, failure *error)
{
    member_run run;
    const sample_clock *clock = self->base.base.timeless ? NULL : &self->clock;
    if (!find_plane(self, plane, &run, error) ||
        !track_wave_add_channel(&self->base, name, plane, false, clock, error)) {
        return false;
    }
    size_t signal = self->base.channels.count - 1;
    if (signal > 0 && 8 * run.size != self->sample_count) {
        return fail(error, "%s: cut short: L-%u has %" PRIu64 " samples, but L-%u has %" PRIu64,
                    self->base.file, plane, 8 * run.size, self->planes[0], self->sample_count);
    }
    self->planes[signal] = plane;
    self->sample_count = 8 * run.size;
    return true;
}

/* Names and planes are paired in order, which holds whether or not the names' numbers skip the
 * channels that were not saved. Where some names have no plane, the numbers must match. */
static bool load_planes(dsview *self, const key_file *header, failure *error)
{
    const char *names[LIMIT_CHANNELS] = {0};
    bool present[LIMIT_CHANNELS] = {0};
    if (!key_file_channels(header, "header", "probe", 0, names, error) ||
        !archive_find_channels(self->base.zip, "L-", "/0", present, error)) {
        return false;
    }
    const char *in_order[LIMIT_CHANNELS] = {0};
    size_t name_count = 0;
    size_t plane_count = 0;
    for (unsigned i = 0; i < LIMIT_CHANNELS; i++) {
        if (names[i] != NULL) {
            in_order[name_count++] = names[i];
        }
        plane_count += present[i];
    }
    for (unsigned i = 0; i < LIMIT_CHANNELS; i++) {
        const char *name =
            name_count == plane_count ? in_order[self->base.channels.count] : names[i];
        if (present[i] && !add_plane(self, name, i, error)) {
            return false;
        }
    }
    return self->sample_count > 0 || fail(error, "%s: there are no samples", self->base.file);
}

/* The stated length is too long when a range was saved, so it only takes the padding off. */
static bool settle_length(dsview *self, const key_file *header, failure *error)
{
    uint64_t stated = 0;
    if (!key_file_number(header, "header", "total samples", &stated, error)) {
        return false;
    }
    if (stated > 0 && stated < self->sample_count && self->sample_count - stated < WORD_SAMPLES) {
        self->sample_count = stated;
    }
    return self->sample_count <= self->clock.last ||
           fail(error, "%s: " TOO_LONG_A_CAPTURE, self->base.file);
}

static bool load(dsview *self, failure *error)
{
    key_file header;
    bool loaded =
        key_file_read(&header, self->base.zip, "header", error) && check_kind(&header, error) &&
        key_file_clock(&header, "header", &self->clock, &self->base.base.timeless, error) &&
        load_planes(self, &header, error) && settle_length(self, &header, error);
    key_file_free(&header);
    return loaded;
}

static bool open_capture(const reader_input *input, opened_input *opened, failure *error)
{
    dsview *self = track_wave_create_zipped(sizeof *self, input->zip, FORMAT_NAME, error);
    if (self == NULL) {
        return false;
    }
    self->base.open_tracks = open_tracks;
    opened->signals = track_wave_finish_zipped(&self->base, load(self, error), error);
    return opened->signals != NULL;
}

static reader_match probe(const reader_input *input)
{
    return archive_has(input->zip, "header") ? MATCH_SURE : MATCH_NONE;
}

const format_reader dsview_reader = {FORMAT_NAME, READS_ZIP, probe, open_capture};
