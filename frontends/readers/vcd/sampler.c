/* Changes are applied to the current levels as they come. When time moves on, the instant that has
 * ended becomes one sample if the levels differ from the last sample's, so the order of changes
 * within an instant does not matter.
 *
 * There are three ways through the text, and each leaves to the next what it does not know: whole
 * instants (instants.c), a tight loop over words (read_plain_words), and the checked reader in
 * changes.c, which alone reports faults. */
#include "readers/vcd/sampler.h"

#include <assert.h>
#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "base/limits.h"
#include "readers/vcd/instants.h"

/* A net's route is the mask of the lanes that it drives, in both halves of a sample's pins. This
 * one, which no mask equals, sends its changes through the list of taps instead. */
#define ROUTE_BY_TAPS 1U
/* Changing from words to instants wastes a batch of words, so after a run of fewer instants than
 * this, the next try waits for so many bytes. */
enum { WORTHWHILE_INSTANTS = 1024, FIRST_RETRY_BYTES = 1 << 14, LAST_RETRY_BYTES = 1 << 22 };

static_assert(SCAN_ENOUGH <= AHEAD_OVERSHOOT, "a batch of words must fit into a block");
static_assert(INSTANTS_OVERSHOOT <= AHEAD_OVERSHOOT, "a batch of instants must fit too");

typedef struct {
    uint32_t net;
    size_t bit;
    int lane;
    bool analog;
} net_tap;

struct sampler {
    change_reader changes;
    uint32_t *routes; /* per net */
    net_tap taps[WAVE_LANES];
    size_t tap_count;
    uint32_t logic_lanes; /* as a route */
    bool has_analog, started, ended;

    uint32_t pins, sent_pins;
    float volts[WAVE_LANES];
    bool must_send;  /* though the logic levels may be the same */
    uint32_t pulsed; /* the lanes that have moved and come back within this instant */
    bool in_gap;     /* after $dumpoff, until a tapped signal has a level again */
    oledsim_time gap_start;

    sample_block *block; /* being filled */

    bool is_after_stamp;            /* the last word read closed an instant */
    uint64_t retry_at, retry_bytes; /* the offset from which to try instants, and the last wait */
    instant_reader instants;
};

static uint32_t lane_mask(int lane)
{
    return OLEDSIM_Z(1U << lane);
}

static uint32_t with_level(uint32_t pins, uint32_t lanes, uint32_t level)
{
    return (pins & ~lanes) | (level & lanes);
}

static void add_tap(sampler *self, const vcd_header *header, const wave_tap *tap)
{
    const wave_signal *signal = &header->signals[tap->signal];
    uint32_t *route = &self->routes[signal->net];
    bool single_bit = !signal->analog && header->nets.nets[signal->net].width == 1;
    *route = single_bit && *route != ROUTE_BY_TAPS ? *route | lane_mask(tap->lane) : ROUTE_BY_TAPS;
    self->taps[self->tap_count++] =
        (net_tap){(uint32_t)signal->net, (size_t)tap->bit, tap->lane, signal->analog};
    self->has_analog |= signal->analog;
    self->logic_lanes |= signal->analog ? 0 : lane_mask(tap->lane);
    self->pins = with_level(self->pins, lane_mask(tap->lane), signal->analog ? LEVEL_LOW : LEVEL_X);
}

static effect_finder find_effect;

sampler *sampler_start(word_reader *words, const vcd_header *header, const wave_tap *taps,
                       size_t tap_count, uint32_t fixed, failure *error)
{
    sampler *self = calloc(1, sizeof *self);
    if (self == NULL || (self->routes = calloc(header->nets.count, sizeof(uint32_t))) == NULL) {
        free(self);
        fail_memory(error);
        return NULL;
    }
    if (!changes_start(&self->changes, words, header, error)) {
        sampler_free(self);
        return NULL;
    }
    self->changes.watched = self->routes;
    self->routes[NO_NET] = ROUTE_BY_TAPS;
    self->pins = fixed;
    self->instants.scale = &header->scale;
    self->instants.find_effect = find_effect;
    self->instants.context = self;
    for (size_t i = 0; i < tap_count && i < WAVE_LANES; i++) {
        add_tap(self, header, &taps[i]);
    }
    return self;
}

void sampler_free(sampler *self)
{
    if (self != NULL) {
        free(self->routes);
        free(self);
    }
}

static void add_mark(sampler *self, wave_mark mark, size_t room)
{
    if (self->started && self->block->mark_count < room) {
        self->block->marks[self->block->mark_count++] = mark;
    }
}

/* A signal that $dumpon does not give again stays unknown. */
static void end_gap(sampler *self)
{
    self->in_gap = false;
    self->pins = with_level(self->pins, self->logic_lanes, LEVEL_X);
    if (self->changes.now > self->gap_start) {
        add_mark(self, (wave_mark){self->gap_start, OLEDSIM_MARK_GAP, 0}, AHEAD_MARKS);
        self->must_send = true;
    }
}

/* All the changes of that instant are in. */
static void close_instant(sampler *self, oledsim_time time)
{
    /* Pulses of no width may take half of a block's marks, and any more are left out. */
    if (self->pulsed != 0) {
        add_mark(self, (wave_mark){time, OLEDSIM_MARK_ZERO_WIDTH, self->pulsed}, AHEAD_MARKS / 2);
        self->pulsed = 0;
    }
    bool has_news = self->must_send || self->pins != self->sent_pins;
    if (self->started ? !has_news : self->in_gap) {
        return;
    }
    if (self->has_analog) {
        memcpy(self->block->volts[self->block->count], self->volts, sizeof self->volts);
    }
    self->block->samples[self->block->count++] = (oledsim_sample){time, self->pins};
    self->sent_pins = self->pins;
    self->must_send = false;
    self->started = true;
}

static bool parse_bit(word bits, size_t bit, uint32_t *level)
{
    bool given = bit < bits.length;
    const vcd_character *character =
        &vcd_characters[(uint8_t)bits.text[given ? bits.length - 1 - bit : 0]];
    *level = given ? character->level : level_of_padding(character->level);
    return bits.length > 0 && character->kind == LEAD_LEVEL;
}

static bool parse_real(word number, double *value)
{
    char text[64];
    if (number.length == 0 || number.length >= sizeof text) {
        return false;
    }
    memcpy(text, number.text, number.length);
    text[number.length] = '\0';
    char *comma = strchr(text, ',');
    if (comma != NULL) {
        *comma = '.';
    }
    char *end = NULL;
    *value = strtod(text, &end);
    return end == text + number.length;
}

/* NaN, as $dumpoff writes it, and a value that is no real at all leave the voltage as it was. */
static bool apply_analog(sampler *self, const net_tap *tap, const vcd_change *change)
{
    double value = NAN;
    if (change->kind == CHANGE_REAL && !parse_real(change->value, &value)) {
        return false;
    }
    if (fabs(value) <= FLT_MAX) {
        if (self->in_gap) {
            end_gap(self);
        }
        self->must_send |= (float)value != self->volts[tap->lane];
        self->volts[tap->lane] = (float)value;
    }
    return true;
}

/* MyHDL writes a string for a level that is not set. */
static bool apply_logic(sampler *self, const net_tap *tap, const vcd_change *change)
{
    uint32_t level = LEVEL_X;
    bool good = change->kind == CHANGE_STRING ||
                (change->kind == CHANGE_BITS && parse_bit(change->value, tap->bit, &level));
    if (self->in_gap && level == LEVEL_X) {
        return good;
    }
    if (self->in_gap) {
        end_gap(self);
    }
    /* Only a trip to the other logic level is a pulse. X is what two drivers make as they swap. */
    uint32_t lane = lane_mask(tap->lane);
    if (((self->pins ^ self->sent_pins) & lane) == 1U << tap->lane &&
        ((level ^ self->sent_pins) & lane) == 0) {
        self->pulsed |= 1U << tap->lane;
    }
    self->pins = with_level(self->pins, lane, level);
    return good;
}

static bool apply(sampler *self, const vcd_change *change, failure *error)
{
    if (change->kind == CHANGE_TIME) {
        close_instant(self, change->before);
        return true;
    }
    if (change->kind == CHANGE_DUMP_OFF) {
        self->gap_start = self->in_gap ? self->gap_start : self->changes.now;
        self->in_gap = true;
        return true;
    }
    for (const net_tap *tap = self->taps; tap < self->taps + self->tap_count; tap++) {
        if (tap->net == change->net &&
            !(tap->analog ? apply_analog(self, tap, change) : apply_logic(self, tap, change))) {
            return words_fail(self->changes.words, error, "\"%.*s\" is not %s",
                              WORD_SHOWN(change->value),
                              tap->analog ? "a real number" : "made of 0, 1, x and z");
        }
    }
    return true;
}

/* Takes a word off the front of a text. It is empty at the end. */
static word split_word(word *text)
{
    const char *end = text->text + text->length;
    const char *first = text->text;
    while (first < end && is_white_space(*first)) {
        first++;
    }
    const char *after = first;
    while (after < end && !is_white_space(*after)) {
        after++;
    }
    *text = (word){after, (size_t)(end - after)};
    return (word){first, (size_t)(after - first)};
}

static bool add_effect(const sampler *self, uint32_t net, word bits, instant_effect *effect)
{
    for (const net_tap *tap = self->taps; tap < self->taps + self->tap_count; tap++) {
        uint32_t lane = lane_mask(tap->lane);
        uint32_t level = 0;
        if (tap->net != net) {
            continue;
        }
        if ((effect->lanes & lane) != 0 || !parse_bit(bits, tap->bit, &level)) {
            return false;
        }
        *effect = (instant_effect){effect->lanes | lane, effect->levels | (level & lane)};
    }
    return true;
}

static bool find_effect(const void *context, word changes, instant_effect *effect)
{
    const sampler *self = context;
    if (changes.length > LIMIT_TOKEN_BYTES) {
        return false;
    }
    for (word first = split_word(&changes); first.length > 0; first = split_word(&changes)) {
        lead_kind lead = vcd_characters[(uint8_t)first.text[0]].kind;
        word rest = {first.text + 1, first.length - 1};
        word code = lead == LEAD_LEVEL && rest.length > 0 ? rest : split_word(&changes);
        uint32_t net = code.length > 0 ? nets_find(&self->changes.header->nets, code) : NO_NET;
        if (lead == LEAD_OTHER || lead == LEAD_TIME || net == NO_NET) {
            return false;
        }
        word bits = lead == LEAD_LEVEL ? (word){first.text, 1} : rest;
        if (self->routes[net] != 0 &&
            ((lead != LEAD_LEVEL && lead != LEAD_BITS) || !add_effect(self, net, bits, effect))) {
            return false;
        }
    }
    return true;
}

static instants_status read_instants(sampler *self, failure *error)
{
    instant_reader *instants = &self->instants;
    sample_block *block = self->block;
    instants->now = self->changes.now;
    instants->pins = self->pins;
    instants->out = block->samples + block->count;
    instants_status status =
        instants_read(instants, self->changes.words, block->samples + AHEAD_SAMPLES, error);
    self->changes.now = instants->now;
    self->pins = self->sent_pins = instants->pins;
    block->count = (size_t)(instants->out - block->samples);

    if (status == INSTANTS_REFUSED) {
        bool was_worthwhile =
            instants->instants >= WORTHWHILE_INSTANTS && instants->misses < instants->instants / 2;
        uint64_t longer = 2 * self->retry_bytes + FIRST_RETRY_BYTES;
        self->retry_bytes = was_worthwhile              ? 0
                            : longer < LAST_RETRY_BYTES ? longer
                                                        : LAST_RETRY_BYTES;
        self->retry_at = stream_offset(self->changes.words->in) + self->retry_bytes;
        instants->instants = instants->misses = 0;
    }
    return status;
}

/* The fast way through a batch: plain times, levels, and any value of a net that is not tapped. It
 * stops before anything else, faults included, and leaves that to changes_next. Kept out of line
 * so that its loop has all the registers. */
__attribute__((noinline)) static void read_plain_words(sampler *self)
{
    word_reader *words = self->changes.words;
    const char *text = words->text;
    const uint32_t *next = words->next;
    const uint32_t *end = words->end;
    const uint32_t *routes = self->routes;
    const net_table *nets = &self->changes.header->nets;
    const timescale scale = self->changes.header->scale;
    oledsim_sample *out = self->block->samples + self->block->count;
    oledsim_time now = self->changes.now;
    leading_digits leading = {0};
    uint32_t pins = self->pins;
    uint32_t sent = self->sent_pins;

    for (; next < end; next += 2) {
        word first = word_at(text, next);
        word rest = {first.text + 1, first.length - 1};
        const vcd_character *lead = &vcd_characters[(uint8_t)first.text[0]];
        if (lead->kind == LEAD_LEVEL) {
            uint32_t route = routes[nets_find(nets, rest)];
            /* A lane that has moved in this instant already may be making a pulse of no width. */
            if (route == ROUTE_BY_TAPS || ((pins ^ sent) & route) != 0) {
                break;
            }
            pins = with_level(pins, route, lead->level);
        } else if (lead->kind == LEAD_TIME) {
            oledsim_time time = 0;
            if (!timescale_convert_plain(&scale, &leading, rest, &time) || time < now) {
                break;
            }
            if (time > now && pins != sent) {
                *out++ = (oledsim_sample){now, pins};
                sent = pins;
            }
            now = time;
        } else if (lead->kind != LEAD_OTHER && next + 2 < end &&
                   routes[nets_find(nets, word_at(text, next + 2))] == 0) {
            next += 2;
        } else {
            break;
        }
    }

    words->next = next;
    self->block->count = (size_t)(out - self->block->samples);
    self->changes.now = now;
    self->pins = pins;
    self->sent_pins = sent;
}

/* Whether the state is one that the two fast ways can go on from. */
static bool is_plain(const sampler *self)
{
    return self->started && !self->in_gap && !self->must_send && self->pulsed == 0 &&
           !self->has_analog && !self->changes.words->unended;
}

static source_status read_changes(sampler *self, failure *error)
{
    while (self->block->count < AHEAD_SAMPLES && self->block->mark_count < AHEAD_MARKS) {
        if (is_plain(self) && stream_offset(self->changes.words->in) < self->retry_at) {
            read_plain_words(self);
        } else if (is_plain(self) && self->is_after_stamp) {
            instants_status status = read_instants(self, error);
            if (status != INSTANTS_REFUSED) {
                return status == INSTANTS_FILLED ? SOURCE_READY : SOURCE_FAILED;
            }
        }
        vcd_change change;
        source_status status = changes_next(&self->changes, &change, error);
        self->is_after_stamp = status == SOURCE_READY && change.kind == CHANGE_TIME;
        if (status != SOURCE_READY) {
            return status;
        }
        if (!apply(self, &change, error)) {
            return SOURCE_FAILED;
        }
    }
    return SOURCE_READY;
}

void sampler_fill(sampler *self, sample_block *block)
{
    self->block = block;
    block->count = block->mark_count = 0;
    source_status status = self->ended ? SOURCE_ENDED : read_changes(self, &block->error);
    if (status == SOURCE_ENDED) {
        self->in_gap = false;
        close_instant(self, self->changes.now);
        self->ended = true;
    }
    block->status = block->count > 0 && status != SOURCE_FAILED ? SOURCE_READY : status;
    block->cut_line = self->changes.cut_line;
    block->read_until = self->changes.now;
    block->progress = stream_progress(self->changes.words->in);
    block->has_volts = self->has_analog;
}
