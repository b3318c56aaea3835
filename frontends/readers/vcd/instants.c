/* A dump of a bus has few different instants: "the clock rises", "the clock falls and the data
 * rises", and so on. So the text between two time stamps is not split into words. It is looked up,
 * whole, in a table of the texts that have been seen, which gives its effect on the pins. No branch
 * then depends on the data.
 *
 * 1. A scanner lists the time stamps of the next few kilobytes.
 * 2. A stamp is taken to have as many digits as the one before it, and that guess is checked.
 * 3. A text that is new, or too long for the table, goes to the caller's effect_finder. Where that
 *    happens often, as in a dump of a whole design, words are faster, and this reader says so. */
#include "readers/vcd/instants.h"

#include "readers/vcd/stamp_times.h"

#define KEY_BYTES (sizeof(uint64_t) * INSTANT_KEY_WORDS)
#define HALF_KEY_BYTES (KEY_BYTES / 2)
/* The table is given up once more than a share of the instants miss it, beyond the first few. */
enum { FREE_MISSES = 600, INSTANTS_PER_MISS = 8 };
/* More is read once less than this is buffered. */
enum { LEAST_TEXT = 1024 };

/* A key's worth of this, from offset KEY_BYTES - n on, keeps the first n bytes. */
static const uint64_t key_masks[2 * INSTANT_KEY_WORDS] = {UINT64_MAX, UINT64_MAX, UINT64_MAX,
                                                          UINT64_MAX};

static inline uint64_t key_word(word text, size_t index)
{
    const char *mask = (const char *)key_masks + KEY_BYTES - text.length;
    return load_eight(text.text + 8 * index) & load_eight(mask + 8 * index);
}

/* The one slot that may hold a text, by a hash of its words. */
static inline known_instant *slot_of(instant_reader *self, uint64_t first, uint64_t second,
                                     uint64_t third, uint64_t fourth)
{
    const uint64_t spread = UINT64_C(0x9E3779B97F4A7C15);
    uint64_t hash = (first + 8 * second + (third + 8 * fourth) * spread) * spread;
    return &self->known[hash >> (64 - INSTANT_SLOT_BITS)];
}

static bool learn(instant_reader *self, word text, known_instant *learned)
{
    instant_effect effect = {0};
    self->misses += 1 + text.length / KEY_BYTES;
    if (self->misses > FREE_MISSES + self->instants / INSTANTS_PER_MISS ||
        !self->find_effect(self->context, text, &effect)) {
        return false;
    }
    *learned = (known_instant){.kept = ~effect.lanes, .levels = effect.levels};
    for (size_t i = 0; i < text.length; i++) {
        learned->newlines += text.text[i] == '\n';
    }
    return true;
}

/* Looks up a text of any length, and learns it if it is new. NULL if it is refused. */
__attribute__((noinline)) static const known_instant *find_or_learn(instant_reader *self, word text)
{
    if (text.length > KEY_BYTES) {
        return learn(self, text, &self->too_long) ? &self->too_long : NULL;
    }
    const uint64_t key[] = {key_word(text, 0), key_word(text, 1), key_word(text, 2),
                            key_word(text, 3)};
    known_instant *slot = slot_of(self, key[0], key[1], key[2], key[3]);
    if (memcmp(slot->text, key, sizeof key) != 0) {
        if (!learn(self, text, slot)) {
            return NULL;
        }
        memcpy(slot->text, key, sizeof key);
    }
    return slot;
}

/* The same for a short text that is known; NULL for any other. A text ends in a line feed and no
 * known text holds a zero byte, so half a key tells it from longer ones and from an empty slot. */
static inline const known_instant *find_short(instant_reader *self, word text)
{
    if (text.length >= HALF_KEY_BYTES) {
        return NULL;
    }
    uint64_t first = key_word(text, 0), second = key_word(text, 1);
    const known_instant *slot = slot_of(self, first, second, 0, 0);
    return slot->text[0] == first && slot->text[1] == second ? slot : NULL;
}

/* How far a batch of text has been read. */
typedef struct {
    const char *changes; /* those of the next instant */
    uint64_t newlines;
} text_place;

/* Takes the instants that end at these stamps, which have these times, and gives their number.
 * Kept out of line so that its loop has all the registers. */
__attribute__((noinline)) static size_t take_run(instant_reader *self, stamp_run run,
                                                 const oledsim_time *times, text_place *place)
{
    const char *changes = place->changes;
    uint64_t newlines = place->newlines;
    oledsim_sample *out = self->out;
    uint32_t pins = self->pins;
    size_t taken = 0;
    for (oledsim_time now = self->now; taken < run.count && times[taken] > now; taken++) {
        const char *stamp = run.text + run.offsets[taken];
        word text = {changes, (size_t)(stamp - changes)};
        const known_instant *known = find_short(self, text);
        if (__builtin_expect(known == NULL, false) && (known = find_or_learn(self, text)) == NULL) {
            break;
        }
        uint32_t next_pins = (pins & known->kept) | known->levels;
        out->time = now;
        out->pins = next_pins;
        out += next_pins != pins;
        pins = next_pins;
        now = times[taken];
        newlines += known->newlines;
        changes = stamp + 1 + run.digits;
    }
    self->out = out;
    self->now = taken > 0 ? times[taken - 1] : self->now;
    self->pins = pins;
    self->instants += taken;
    *place = (text_place){changes, newlines};
    return taken;
}

static stamp_scanner *fastest_scanner(void)
{
    size_t index = 0;
    while (stamp_scanner_at(index + 1) != NULL) {
        index++;
    }
    return stamp_scanner_at(index);
}

static instants_status take_batch(instant_reader *self, word_reader *words, failure *error)
{
    stream_window window;
    if (!words_leave_batch(words, LEAST_TEXT, &window, error)) {
        return INSTANTS_FAILED;
    }
    stamp_list stamps;
    oledsim_time times[sizeof stamps.offsets / sizeof stamps.offsets[0]];
    fastest_scanner()(window.bytes, window.size, &stamps);
    text_place place = {window.bytes, 0};
    size_t done = 0;
    for (size_t taken = 1; done < stamps.count && taken > 0; done += taken) {
        stamp_run run = {window.bytes, stamps.offsets + done, stamps.count - done, 0};
        run.digits = strspn(run.text + run.offsets[0] + 1, "0123456789");
        run.count = stamp_times(self->scale, run, times);
        taken = take_run(self, run, times, &place);
    }
    words_pass_over(words, (size_t)(place.changes - window.bytes), place.newlines);
    return done > 0 ? INSTANTS_FILLED : INSTANTS_REFUSED;
}

instants_status instants_read(instant_reader *self, word_reader *words,
                              const oledsim_sample *enough, failure *error)
{
    instants_status status = words->newline == '\n' ? INSTANTS_FILLED : INSTANTS_REFUSED;
    while (status == INSTANTS_FILLED && self->out < enough) {
        status = take_batch(self, words, error);
    }
    return status;
}
