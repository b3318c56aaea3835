/* sigrok's session files (.sr), versions 1 and 2. */
#include <inttypes.h>
#include <stdlib.h>

#include "readers/reader.h"
#include "readers/shared/caseless.h"
#include "readers/sigrok/word_track.h"
#include "readers/zip/key_file.h"

#define FORMAT_NAME "sigrok session"

#define DEVICE "device 1"

typedef struct {
    track_wave base;
    sample_clock clock;
    member_run logic;
    size_t word_bytes;
    unsigned numbers[LIMIT_CHANNELS]; /* of each signal: the N of probeN or analogN, less one */
} session;

typedef struct {
    track base;
    sample_clock clock;
    uint64_t sample;
} volt_track;

static bool read_volts(track *base, failure *error)
{
    volt_track *self = (volt_track *)base;
    uint64_t total = base->in->size / sizeof(float);
    return self->sample < total ? track_put_volts(base, &self->clock, &self->sample, total, error)
                                : track_finish(base, error);
}

/* The chunks STEM-1, STEM-2 and so on, or else the one member STEM. */
static bool find_samples(const session *self, const char *stem, size_t sample_bytes,
                         member_run *run, failure *error)
{
    const char *file = self->base.file;
    char chunk_stem[sizeof run->stem];
    snprintf(chunk_stem, sizeof chunk_stem, "%s-", stem);
    if (!archive_find_run(self->base.zip, chunk_stem, 1, run, error)) {
        return false;
    }
    if (run->count == 0) {
        *run = archive_find_one(self->base.zip, stem);
    }
    if (run->size == 0) {
        fail(error, "%s: there are no samples in %s", file, stem);
        return fail_hint(error, "the capture stopped before it began, perhaps waiting for its "
                                "trigger: record it again");
    }
    if (run->size % sample_bytes != 0) {
        return fail(error, "%s: %s: cut short: %" PRIu64 " bytes are not whole samples of %zu",
                    file, stem, run->size, sample_bytes);
    }
    return run->size / sample_bytes <= self->clock.last ||
           fail(error, "%s: " TOO_LONG_A_CAPTURE, file);
}

static bool find_analog(const session *self, unsigned number, member_run *run, failure *error)
{
    char stem[32];
    snprintf(stem, sizeof stem, "analog-1-%u", number + 1);
    return find_samples(self, stem, sizeof(float), run, error);
}

static bool add_volt_track(session *self, unsigned number, uint32_t lanes, failure *error)
{
    member_run run;
    if (!find_analog(self, number, &run, error)) {
        return false;
    }
    volt_track *added =
        tracks_add(&self->base, sizeof *added, archive_read(self->base.zip, &run, error), lanes,
                   read_volts, error);
    if (added != NULL) {
        added->base.analog = true;
        added->clock = self->clock;
    }
    return added != NULL;
}

static bool open_tracks(track_wave *base, const uint32_t *lanes, failure *error)
{
    session *self = (session *)base;
    uint32_t lanes_of_bit[LIMIT_CHANNELS] = {0};
    bool any_logic = false;
    for (size_t i = 0; i < base->channels.count; i++) {
        if (lanes[i] != 0 && !base->channels.signals[i].analog) {
            lanes_of_bit[self->numbers[i]] = lanes[i];
            any_logic = true;
        } else if (lanes[i] != 0 && !add_volt_track(self, self->numbers[i], lanes[i], error)) {
            return false;
        }
    }
    return !any_logic || word_track_add(base, archive_read(self->base.zip, &self->logic, error),
                                        self->word_bytes, lanes_of_bit, &self->clock, error);
}

static bool add_channel(session *self, const char *name, unsigned number, bool analog,
                        failure *error)
{
    const sample_clock *clock = self->base.base.timeless ? NULL : &self->clock;
    if (!track_wave_add_channel(&self->base, name, number, analog, clock, error)) {
        return false;
    }
    self->numbers[self->base.channels.count - 1] = number;
    return true;
}

static bool find_logic(session *self, const key_file *metadata, failure *error)
{
    uint64_t word_bytes = 0;
    if (!key_file_number(metadata, DEVICE, "unitsize", &word_bytes, error)) {
        return false;
    }
    if (word_bytes == 0 || word_bytes > MAX_WORD_BYTES) {
        return fail(error, "%s: metadata: \"unitsize\" must be there, and from 1 to %d",
                    self->base.file, MAX_WORD_BYTES);
    }
    self->word_bytes = (size_t)word_bytes;
    const char *stem = key_file_text(metadata, DEVICE, "capturefile");
    return find_samples(self, stem != NULL ? stem : "logic-1", self->word_bytes, &self->logic,
                        error);
}

static bool load_logic(session *self, const key_file *metadata, failure *error)
{
    const char *names[LIMIT_CHANNELS] = {0};
    if (!key_file_channels(metadata, DEVICE, "probe", 1, names, error)) {
        return false;
    }
    for (unsigned bit = 0; bit < LIMIT_CHANNELS; bit++) {
        if (names[bit] == NULL) {
            continue;
        }
        if (self->word_bytes == 0 && !find_logic(self, metadata, error)) {
            return false;
        }
        /* Early versions named every probe of the device, saved or not. */
        if (bit < 8 * self->word_bytes && !add_channel(self, names[bit], bit, false, error)) {
            return false;
        }
    }
    return true;
}

static bool load_analog(session *self, const key_file *metadata, failure *error)
{
    const char *names[LIMIT_CHANNELS] = {0};
    if (!key_file_channels(metadata, DEVICE, "analog", 1, names, error)) {
        return false;
    }
    for (unsigned number = 0; number < LIMIT_CHANNELS; number++) {
        member_run run;
        if (names[number] != NULL && !(find_analog(self, number, &run, error) &&
                                       add_channel(self, names[number], number, true, error))) {
            return false;
        }
    }
    return true;
}

static bool check_version(const session *self, failure *error)
{
    char *text = archive_read_text(self->base.zip, "version", error);
    if (text == NULL) {
        return false;
    }
    text[strcspn(text, "\r\n")] = '\0';
    const char *version = trim(text);
    bool known = is_one_of(version, "1|2");
    if (!known) {
        fail(error, "%s: this is version \"%.20s\" of sigrok's format; 1 and 2 can be read",
             self->base.file, version);
        fail_hint(error, "convert it: sigrok-cli -i FILE -O vcd -o capture.vcd");
    }
    free(text);
    return known;
}

static bool load(session *self, failure *error)
{
    key_file metadata = {0};
    bool loaded =
        check_version(self, error) && key_file_read(&metadata, self->base.zip, "metadata", error) &&
        key_file_clock(&metadata, DEVICE, &self->clock, &self->base.base.timeless, error) &&
        load_logic(self, &metadata, error) && load_analog(self, &metadata, error);
    key_file_free(&metadata);
    return loaded && (self->base.channels.count > 0 ||
                      fail(error, "%s: metadata: [" DEVICE "] names no channel", self->base.file));
}

static bool open_capture(const reader_input *input, opened_input *opened, failure *error)
{
    session *self = track_wave_create_zipped(sizeof *self, input->zip, FORMAT_NAME, error);
    if (self == NULL) {
        return false;
    }
    self->base.open_tracks = open_tracks;
    opened->signals = track_wave_finish_zipped(&self->base, load(self, error), error);
    return opened->signals != NULL;
}

static reader_match probe(const reader_input *input)
{
    return archive_has(input->zip, "metadata") ? MATCH_SURE : MATCH_NONE;
}

const format_reader sigrok_session_reader = {FORMAT_NAME, READS_ZIP, probe, open_capture};
