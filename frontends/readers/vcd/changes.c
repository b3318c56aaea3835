#include "readers/vcd/changes.h"

#include "base/decimal.h"
#include "base/units.h"

#define EITHER_CASE(letter, ...) [letter] = {__VA_ARGS__}, [(letter) + 'a' - 'A'] = {__VA_ARGS__}

/* Verilog's four levels, and VHDL's nine. */
const vcd_character vcd_characters[256] = {
    ['0'] = {LEAD_LEVEL, LEVEL_LOW},
    ['1'] = {LEAD_LEVEL, LEVEL_HIGH},
    ['-'] = {LEAD_LEVEL, LEVEL_X},
    EITHER_CASE('L', LEAD_LEVEL, LEVEL_LOW),
    EITHER_CASE('H', LEAD_LEVEL, LEVEL_HIGH),
    EITHER_CASE('Z', LEAD_LEVEL, LEVEL_Z),
    EITHER_CASE('X', LEAD_LEVEL, LEVEL_X),
    EITHER_CASE('U', LEAD_LEVEL, LEVEL_X),
    EITHER_CASE('W', LEAD_LEVEL, LEVEL_X),
    EITHER_CASE('B', LEAD_BITS, 0),
    EITHER_CASE('R', LEAD_REAL, 0),
    EITHER_CASE('S', LEAD_STRING, 0),
    ['#'] = {LEAD_TIME, 0},
};

/* What reading one word came to. */
typedef enum { STEP_FAILED, STEP_CHANGE, STEP_NOTHING, STEP_CUT_OFF } step;

bool changes_start(change_reader *changes, word_reader *words, const vcd_header *header,
                   failure *error)
{
    *changes = (change_reader){.words = words, .header = header};
    return words_return(words, header->body, error);
}

/* The file stops in the middle of the last word, which is left out. */
static step cut_off(change_reader *changes)
{
    changes->cut_line = words_line(changes->words);
    return STEP_CUT_OFF;
}

static step fail_word(change_reader *changes, word bad, const char *cause, failure *error)
{
    if (words_cut(changes->words)) {
        return cut_off(changes);
    }
    if (memchr(bad.text, '\0', bad.length) != NULL) {
        words_fail(changes->words, error, "a zero byte, which a VCD does not have");
    } else {
        words_fail(changes->words, error, "\"%.*s\" %s", WORD_SHOWN(bad), cause);
    }
    fail_hint(error, "the file is damaged, or holds other output too: dump or export it again");
    return STEP_FAILED;
}

static step read_time(change_reader *changes, word stamp, vcd_change *change, failure *error)
{
    word ticks = {stamp.text + 1, stamp.length - 1};
    oledsim_time time = 0;
    if (!timescale_convert(&changes->header->scale, ticks, &time)) {
        decimal number;
        if (!decimal_parse(ticks.text, ticks.length, &number)) {
            return fail_word(changes, stamp, "is not a time", error);
        }
        words_fail(changes->words, error, "%.*s is beyond the limit of 26 days", WORD_SHOWN(stamp));
        fail_hint(error, "check $timescale; Icarus writes 1s if the source has no `timescale");
        return STEP_FAILED;
    }
    if (changes->has_time && time < changes->now) {
        char cause[160];
        snprintf(cause, sizeof cause, "takes time back from %s to %s",
                 format_time(changes->now).text, format_time(time).text);
        return fail_word(changes, stamp, cause, error);
    }
    /* Values before the first time stamp belong to time 0, or to that stamp if it is earlier. */
    bool moves = time > changes->now && (changes->has_time || changes->has_values);
    *change = (vcd_change){.kind = CHANGE_TIME, .before = changes->now};
    changes->now = time;
    changes->has_time = true;
    return moves ? STEP_CHANGE : STEP_NOTHING;
}

static bool may_be_another_net(const change_reader *changes, word code, uint32_t net)
{
    const net_table *table = &changes->header->nets;
    for (uint32_t other = 1; changes->watched != NULL && other < table->count; other++) {
        if (other != net && (changes->watched[net] != 0 || changes->watched[other] != 0) &&
            net_code_starts_with(&table->nets[other], code)) {
            return true;
        }
    }
    return false;
}

/* `last` is the word that holds the code. */
static step find_net(change_reader *changes, word code, word last, vcd_change *change,
                     failure *error)
{
    change->net = nets_find(&changes->header->nets, code);
    changes->has_values = true;
    if (change->net == NO_NET) {
        return fail_word(changes, last, "changes a signal that no $var declares", error);
    }
    if (words_cut(changes->words) && may_be_another_net(changes, code, change->net)) {
        return cut_off(changes);
    }
    return STEP_CHANGE;
}

static step read_keyword(change_reader *changes, word keyword, vcd_change *change, failure *error)
{
    if (word_is(keyword, "$dumpoff")) {
        change->kind = CHANGE_DUMP_OFF;
        return STEP_CHANGE;
    }
    if (word_is(keyword, "$end") || word_is(keyword, "$dumpvars") || word_is(keyword, "$dumpon") ||
        word_is(keyword, "$dumpall") || word_is(keyword, "\x1A")) {
        return STEP_NOTHING;
    }
    if (keyword.text[0] != '$') {
        return fail_word(changes, keyword, "is neither a time nor a value", error);
    }
    if (header_is_keyword(keyword) && !word_is(keyword, "$comment")) {
        return fail_word(changes, keyword, "comes after the end of the header", error);
    }
    /* A comment, or an extension such as $vcdclose. */
    uint64_t line = words_line(changes->words);
    source_status status = words_skip_section(changes->words, error);
    if (status == SOURCE_ENDED) {
        changes->cut_line = line;
        return STEP_CUT_OFF;
    }
    return status == SOURCE_READY ? STEP_NOTHING : STEP_FAILED;
}

static bool has_separate_code(word first)
{
    lead_kind lead = vcd_characters[(uint8_t)first.text[0]].kind;
    return lead >= LEAD_BITS || (lead == LEAD_LEVEL && first.length == 1);
}

static step read_value(change_reader *changes, word first, vcd_change *change, failure *error)
{
    word_reader *words = changes->words;
    lead_kind lead = vcd_characters[(uint8_t)first.text[0]].kind;
    word rest = {first.text + 1, first.length - 1};
    change->kind = lead == LEAD_REAL     ? CHANGE_REAL
                   : lead == LEAD_STRING ? CHANGE_STRING
                                         : CHANGE_BITS;
    change->value = lead == LEAD_LEVEL ? (word){first.text, 1} : rest;
    if (!has_separate_code(first)) {
        return find_net(changes, rest, first, change, error);
    }
    if (words->next == words->end) {
        return cut_off(changes);
    }
    word code = words_take(words);
    word both = {first.text, (size_t)(code.text + code.length - first.text)};
    return find_net(changes, code, both, change, error);
}

/* Makes sure of the next word, and of its code if that is a word of its own. */
static source_status need_change(word_reader *words, failure *error)
{
    source_status status = words_need(words, 1, error);
    if (status == SOURCE_READY && has_separate_code(word_at(words->text, words->next))) {
        status = words_need(words, 2, error);
        return status == SOURCE_ENDED ? SOURCE_READY : status;
    }
    return status;
}

source_status changes_next(change_reader *changes, vcd_change *change, failure *error)
{
    step result = STEP_NOTHING;
    while (result == STEP_NOTHING) {
        source_status status = need_change(changes->words, error);
        if (status == SOURCE_ENDED && stream_is_cut_off(changes->words->in)) {
            cut_off(changes);
        }
        if (status != SOURCE_READY) {
            return status;
        }
        word first = words_take(changes->words);
        lead_kind lead = vcd_characters[(uint8_t)first.text[0]].kind;
        result = lead == LEAD_TIME    ? read_time(changes, first, change, error)
                 : lead == LEAD_OTHER ? read_keyword(changes, first, change, error)
                                      : read_value(changes, first, change, error);
    }
    if (result == STEP_CUT_OFF) {
        return SOURCE_ENDED;
    }
    return result == STEP_CHANGE ? SOURCE_READY : SOURCE_FAILED;
}
