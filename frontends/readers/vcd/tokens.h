/* A stream as words between white space, a batch at a time. */
#ifndef OLEDSIM_READERS_VCD_TOKENS_H
#define OLEDSIM_READERS_VCD_TOKENS_H

#include "base/source.h"
#include "base/stream.h"
#include "readers/vcd/word_scan.h"

/* Not NUL-terminated, but with STREAM_PADDING readable bytes on either side. */
typedef struct {
    const char *text;
    size_t length;
} word;

/* For "%.*s" in a message. */
#define WORD_SHOWN(w) (int)((w).length < 40 ? (w).length : 40), (w).text

typedef struct {
    uint64_t offset, line;
} word_place;

typedef struct {
    const char *text;
    const uint32_t *next, *end; /* bounds of the batch's unread words */
    bool unended;               /* the batch's last word stops with the file, so may be cut short */
    bool follow;                /* give SOURCE_PENDING rather than wait for a pipe */

    stream *in;
    scanner *scan;
    char newline;
    uint64_t line;      /* of text[0] */
    uint64_t last_line; /* of the last word before this batch */
    scan_result batch;
} word_reader;

bool words_open(word_reader *words, stream *in, failure *error);
/* A new batch that starts with the unread words, and holds at least `count` (1 or 2). Gives
 * SOURCE_ENDED if the file has fewer. Earlier words lose their text. */
source_status words_refill(word_reader *words, size_t count, failure *error);
source_status words_next(word_reader *words, word *next, failure *error);
/* Reads up to and including the next "$end". */
source_status words_skip_section(word_reader *words, failure *error);

/* The place of the first unread word, to come back to. */
word_place words_place(const word_reader *words);
bool words_return(word_reader *words, word_place place, failure *error);

/* For a reader that does without words for a while: forgets the batch, and gives the text that
 * follows the last word read: `wanted` bytes or more, if they can be had without waiting. */
bool words_leave_batch(word_reader *words, size_t wanted, stream_window *window, failure *error);
/* Consumes some of that text, up to the end of a word. It holds so many line endings. */
void words_pass_over(word_reader *words, size_t size, uint64_t newlines);

/* The line of the last word read. */
uint64_t words_line(const word_reader *words);
/* Like fail, with "FILE:LINE: " in front. */
bool words_fail(const word_reader *words, failure *error, const char *format, ...)
    PRINTF_LIKE(3, 4);

static inline source_status words_need(word_reader *words, size_t count, failure *error)
{
    bool enough = (size_t)(words->end - words->next) >= 2 * count;
    return enough ? SOURCE_READY : words_refill(words, count, error);
}

static inline word word_at(const char *text, const uint32_t *bounds)
{
    return (word){text + bounds[0], bounds[1] - bounds[0]};
}

/* After words_need. */
static inline word words_take(word_reader *words)
{
    words->next += 2;
    return word_at(words->text, words->next - 2);
}

/* Whether the last word read may be cut short. */
static inline bool words_cut(const word_reader *words)
{
    return words->unended && words->next == words->end;
}

static inline bool word_is(word candidate, const char *text)
{
    return candidate.length == strlen(text) && memcmp(candidate.text, text, candidate.length) == 0;
}

#endif
