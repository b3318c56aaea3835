#include "readers/sigrok/word_track.h"

typedef struct {
    size_t offset;
    uint32_t pins[256];
} tapped_byte;

typedef struct {
    track base;
    sample_clock clock;
    size_t word_bytes;
    bool begun;
    uint64_t sample; /* the one at in->at, which has been dealt with */
    tapped_byte tapped[WAVE_LANES];
    size_t tapped_count;
    uint8_t mask[8 * MAX_WORD_BYTES]; /* the tapped bits of eight samples in a row */
} word_track;

/* How many bytes after the first sample equal, in their tapped bits, those one sample earlier. */
static size_t unchanged_bytes(const word_track *self, const uint8_t *before, size_t size)
{
    const uint8_t *after = before + self->word_bytes;
    size_t mask_size = 8 * self->word_bytes;
    size_t done = 0;
    size_t phase = 0;
    for (; size - done >= 8; done += 8) {
        uint64_t changed =
            (little_u64(before + done) ^ little_u64(after + done)) & little_u64(self->mask + phase);
        if (changed != 0) {
            return done + (size_t)__builtin_ctzll(changed) / 8;
        }
        phase = phase + 8 == mask_size ? 0 : phase + 8;
    }
    while (done < size && ((before[done] ^ after[done]) & self->mask[phase++]) == 0) {
        done++;
    }
    return done;
}

static void put_sample(word_track *self)
{
    const uint8_t *word = self->base.in->at;
    uint32_t pins = 0;
    for (size_t i = 0; i < self->tapped_count; i++) {
        pins |= self->tapped[i].pins[word[self->tapped[i].offset]];
    }
    track_put(&self->base, clock_time(&self->clock, self->sample), pins);
}

static bool read_words(track *base, failure *error)
{
    word_track *self = (word_track *)base;
    byte_reader *in = base->in;
    if (!bytes_fill(in, 2 * self->word_bytes, error)) {
        return false;
    }
    size_t buffered = bytes_buffered(in) / self->word_bytes;
    if (buffered > 0 && !self->begun) {
        self->begun = true;
        put_sample(self);
    }
    base->ended = buffered < 2;
    for (size_t ahead = buffered > 0 ? buffered - 1 : 0; ahead > 0 && base->count < TRACK_BATCH;) {
        uint32_t same_bytes = (uint32_t)unchanged_bytes(self, in->at, ahead * self->word_bytes);
        size_t same = same_bytes / (uint32_t)self->word_bytes;
        size_t step = same < ahead ? same + 1 : ahead;
        in->at += step * self->word_bytes;
        self->sample += step;
        if (same < ahead) {
            put_sample(self);
        }
        ahead -= step;
    }
    base->end = clock_time(&self->clock, self->sample);
    return true;
}

static void tap_byte(word_track *self, size_t offset, const uint32_t lanes_of_bit[8])
{
    uint8_t mask = 0;
    for (unsigned bit = 0; bit < 8; bit++) {
        mask |= (uint8_t)((lanes_of_bit[bit] != 0) << bit);
        self->base.lanes |= lanes_of_bit[bit];
    }
    if (mask == 0) {
        return;
    }
    for (size_t sample = 0; sample < 8; sample++) {
        self->mask[sample * self->word_bytes + offset] = mask;
    }
    tapped_byte *byte = &self->tapped[self->tapped_count++];
    byte->offset = offset;
    for (unsigned value = 1; value < 256; value++) {
        byte->pins[value] = byte->pins[value & (value - 1)] | lanes_of_bit[__builtin_ctz(value)];
    }
}

bool word_track_add(track_wave *into, byte_reader *in, size_t word_bytes,
                    const uint32_t *lanes_of_bit, const sample_clock *clock, failure *error)
{
    word_track *self = tracks_add(into, sizeof *self, in, 0, read_words, error);
    if (self == NULL) {
        return false;
    }
    self->clock = *clock;
    self->word_bytes = word_bytes;
    for (size_t offset = 0; offset < word_bytes; offset++) {
        tap_byte(self, offset, lanes_of_bit + 8 * offset);
    }
    return true;
}
