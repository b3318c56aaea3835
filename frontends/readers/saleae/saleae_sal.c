/* Logic 2's own captures (.sal). Saleae does not document them and may change them, so whatever
 * departs from the known layout is refused. A channel is a list of chunks, each of which holds the
 * lengths of the runs between its edges. */
#include <inttypes.h>
#include <stdlib.h>

#include "readers/reader.h"
#include "readers/saleae/sal_names.h"
#include "readers/saleae/saleae.h"
#include "readers/shared/track_wave.h"

#define FORMAT_NAME "Saleae capture"

enum { HEADER_BYTES = 51, V1_CHUNK_BYTES = 48, V2_CHUNK_BYTES = 26, INDEX_ENTRY_BYTES = 20 };

typedef struct {
    track_wave base;
    unsigned numbers[LIMIT_CHANNELS]; /* of each signal: the N of digital-N.bin */
} sal;

typedef struct {
    uint32_t version;
    sample_clock clock;
    uint64_t chunks;
} sal_header;

typedef struct {
    track base;
    sal_header header; /* `chunks` counts down */
    bool begun, level;
    uint64_t sample, chunk_end;
    /* Version 1 gives a chunk's first level after its runs, so they are held in memory. */
    uint8_t *runs;
    size_t run_bytes, run_offset, capacity;
} run_track;

static bool fail_layout(const byte_reader *in, const char *cause, failure *error)
{
    bytes_fail(in, error, "not a layout of .sal that is known: %s", cause);
    return fail_hint(error, HOW_TO_EXPORT_FROM_LOGIC2);
}

static bool read_header(byte_reader *in, sal_header *header, failure *error)
{
    const uint8_t *bytes = bytes_take(in, SALEAE_MAGIC_BYTES + 8, error);
    if (bytes == NULL) {
        return false;
    }
    if (memcmp(bytes, SALEAE_MAGIC, SALEAE_MAGIC_BYTES) != 0) {
        return fail_layout(in, "it does not start with " SALEAE_MAGIC, error);
    }
    header->version = little_u32(bytes + 8);
    if (header->version != 1 && header->version != 2) {
        fail(error,
             "%s: %s: this is version %" PRIu32 " of Saleae's unpublished .sal layout; 1 "
             "and 2 can be read",
             in->file, in->member, header->version);
        return fail_hint(error, HOW_TO_EXPORT_FROM_LOGIC2);
    }
    if (little_u32(bytes + 12) != SALEAE_TYPE_SAL) {
        return fail_layout(in, "the channel's type is new", error);
    }
    bytes = bytes_take(in, HEADER_BYTES - 16, error);
    if (bytes == NULL) {
        return false;
    }
    if (bytes[0] != 1 || bytes[25] != 0 || bytes[26] != 0) {
        return fail_layout(in, "its header announces other fields", error);
    }
    header->chunks = little_u64(bytes + 27);
    return clock_set_rate(&header->clock, 0, little_f64(bytes + 1), 1) ||
           fail_layout(in, "the sample rate is out of range", error);
}

static bool load_runs(run_track *self, uint64_t size, failure *error)
{
    byte_reader *in = self->base.in;
    if (!bytes_expect(in, size, 1, error)) {
        return false;
    }
    if (size > LIMIT_SAL_CHUNK_BYTES) {
        bytes_fail(in, error, "a chunk is larger than the limit of %u MiB",
                   LIMIT_SAL_CHUNK_BYTES >> 20);
        return fail_hint(error, HOW_TO_EXPORT_FROM_LOGIC2);
    }
    if (size > self->capacity) {
        free(self->runs);
        self->runs = malloc((size_t)size);
        self->capacity = self->runs == NULL ? 0 : (size_t)size;
        if (self->runs == NULL) {
            return fail_memory(error);
        }
    }
    self->run_offset = 0;
    self->run_bytes = (size_t)size;
    return bytes_copy(in, self->runs, size, error);
}

static bool read_level_from_index(byte_reader *in, uint32_t *level, failure *error)
{
    const uint8_t *bytes = bytes_take(in, 8 + INDEX_ENTRY_BYTES, error);
    if (bytes == NULL) {
        return false;
    }
    uint64_t entries = little_u64(bytes);
    *level = little_u32(bytes + 24);
    if (entries == 0) {
        return fail_layout(in, "a chunk has no index", error);
    }
    return bytes_expect(in, entries - 1, INDEX_ENTRY_BYTES, error) &&
           bytes_copy(in, NULL, (entries - 1) * INDEX_ENTRY_BYTES, error);
}

static bool begin_chunk(run_track *self, failure *error)
{
    byte_reader *in = self->base.in;
    bool first_version = self->header.version == 1;
    size_t size = first_version ? V1_CHUNK_BYTES : V2_CHUNK_BYTES;
    const uint8_t *bytes = bytes_take(in, size, error);
    if (bytes == NULL) {
        return false;
    }
    uint64_t begin = little_u64(bytes);
    uint64_t end = little_u64(bytes + 8);
    uint32_t level = little_u32(bytes + 16) & 0xFFFFU;
    if (!load_runs(self, little_u64(bytes + size - 8), error) ||
        (first_version && !read_level_from_index(in, &level, error))) {
        return false;
    }
    if (begin < self->chunk_end || end < begin || end > self->header.clock.last || level > 1) {
        return fail_layout(in, "a chunk is out of order or out of range", error);
    }
    if (self->begun && begin > self->chunk_end) {
        track_put(&self->base, self->base.end, OLEDSIM_X(self->base.lanes));
    }
    self->begun = true;
    self->header.chunks--;
    self->sample = begin;
    self->chunk_end = end;
    self->level = level != 0;
    self->base.end = clock_time(&self->header.clock, end);
    return true;
}

/* The length less one, high bits first: six in the first byte and seven in each later one, with
 * the bit above them set while more follow. 0 if it is malformed. */
static uint64_t decode_run(run_track *self)
{
    uint8_t byte = self->runs[self->run_offset++];
    if (byte >= 0x80) {
        return 0;
    }
    uint64_t value = byte & 0x3FU;
    for (bool more = (byte & 0x40) != 0; more; more = (byte & 0x80) != 0) {
        if (self->run_offset == self->run_bytes || value >> 56 != 0) {
            return 0;
        }
        byte = self->runs[self->run_offset++];
        value = value << 7 | (byte & 0x7FU);
    }
    return value + 1;
}

static bool read_runs(track *base, failure *error)
{
    static const char *const mismatch = "a chunk's runs do not add up to its length";
    run_track *self = (run_track *)base;
    if (self->run_offset == self->run_bytes) {
        if (self->sample != self->chunk_end) {
            return fail_layout(base->in, mismatch, error);
        }
        return self->header.chunks > 0 ? begin_chunk(self, error) : track_finish(base, error);
    }
    while (self->run_offset < self->run_bytes && base->count < TRACK_BATCH) {
        uint64_t length = decode_run(self);
        if (length == 0 || length > self->chunk_end - self->sample) {
            return fail_layout(base->in, mismatch, error);
        }
        track_put_level(base, clock_time(&self->header.clock, self->sample), self->level);
        self->sample += length;
        self->level = !self->level;
    }
    return true;
}

static void release_runs(track *base)
{
    free(((run_track *)base)->runs);
}

static byte_reader *open_channel(sal *self, unsigned number, failure *error)
{
    char name[32];
    snprintf(name, sizeof name, "digital-%u.bin", number);
    member_run run = archive_find_one(self->base.zip, name);
    return archive_read(self->base.zip, &run, error);
}

static bool open_tracks(track_wave *base, const uint32_t *lanes, failure *error)
{
    sal *self = (sal *)base;
    for (size_t i = 0; i < base->channels.count; i++) {
        if (lanes[i] == 0) {
            continue;
        }
        run_track *added =
            tracks_add(base, sizeof *added, open_channel(self, self->numbers[i], error), lanes[i],
                       read_runs, error);
        if (added == NULL || !read_header(added->base.in, &added->header, error)) {
            return false;
        }
        added->base.release = release_runs;
    }
    return true;
}

static bool add_channel(sal *self, const sal_names *names, unsigned number, failure *error)
{
    sal_header header;
    byte_reader *in = open_channel(self, number, error);
    self->numbers[self->base.channels.count] = number;
    bool added = in != NULL && read_header(in, &header, error) &&
                 track_wave_add_channel(&self->base, sal_names_find(names, number), number, false,
                                        &header.clock, error);
    bytes_close(in);
    return added;
}

static sal_names *read_names(sal *self, failure *error)
{
    char *text = archive_read_text(self->base.zip, "meta.json", error);
    if (text == NULL) {
        return NULL;
    }
    sal_names *names = sal_names_parse(text, self->base.file, error);
    free(text);
    if (names == NULL) {
        fail_hint(error, HOW_TO_EXPORT_FROM_LOGIC2);
    }
    return names;
}

static bool load(sal *self, failure *error)
{
    bool present[LIMIT_CHANNELS] = {0};
    sal_names *names = read_names(self, error);
    bool loaded =
        names != NULL && archive_find_channels(self->base.zip, "digital-", ".bin", present, error);
    for (unsigned number = 0; loaded && number < LIMIT_CHANNELS; number++) {
        loaded = !present[number] || add_channel(self, names, number, error);
    }
    sal_names_free(names);
    if (loaded && self->base.channels.count == 0) {
        fail(error, "%s: it has no digital channel, and those are all that can be read from a .sal",
             self->base.file);
        return fail_hint(error, HOW_TO_EXPORT_FROM_LOGIC2);
    }
    return loaded;
}

static bool open_capture(const reader_input *input, opened_input *opened, failure *error)
{
    sal *self = track_wave_create_zipped(sizeof *self, input->zip, FORMAT_NAME, error);
    if (self == NULL) {
        return false;
    }
    self->base.open_tracks = open_tracks;
    opened->signals = track_wave_finish_zipped(&self->base, load(self, error), error);
    return opened->signals != NULL;
}

static reader_match probe(const reader_input *input)
{
    return archive_has(input->zip, "meta.json") ? MATCH_SURE : MATCH_NONE;
}

const format_reader saleae_sal_reader = {FORMAT_NAME, READS_ZIP, probe, open_capture};
