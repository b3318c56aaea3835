#include "readers/vcd/tokens.h"

#include <stdarg.h>

#include "base/limits.h"
#include "base/lines.h"

static void empty_batch(word_reader *words)
{
    words->batch.count = words->batch.scanned = words->batch.newlines = 0;
    words->next = words->end = words->batch.bounds;
    words->unended = false;
}

bool words_open(word_reader *words, stream *in, failure *error)
{
    stream_window start;
    if (!stream_as_text(in, error) || !stream_peek(in, 1, &start, error)) {
        return false;
    }
    *words = (word_reader){.in = in, .text = start.bytes, .line = 1, .last_line = 1};
    bool only_cr = !memchr(start.bytes, '\n', start.size) && memchr(start.bytes, '\r', start.size);
    words->newline = only_cr ? '\r' : '\n';
    for (size_t i = 0; scanner_at(i) != NULL; i++) {
        words->scan = scanner_at(i);
    }
    empty_batch(words);
    return true;
}

/* Counts back from the batch's end, which is nearly always close. */
static uint64_t line_at(const word_reader *words, size_t offset)
{
    uint64_t line = words->line + words->batch.newlines;
    for (size_t at = offset; at < words->batch.scanned; at++) {
        line -= words->text[at] == words->newline;
    }
    return line;
}

static size_t unread_offset(const word_reader *words)
{
    size_t index = (size_t)(words->next - words->batch.bounds);
    return index < words->batch.count ? *words->next : words->batch.scanned;
}

uint64_t words_line(const word_reader *words)
{
    return words->next > words->batch.bounds ? line_at(words, words->next[-1]) : words->last_line;
}

/* Gives the number of scanned bytes that stay. */
static size_t drop_read_words(word_reader *words)
{
    size_t offset = unread_offset(words);
    size_t kept = words->batch.scanned - offset;
    words->last_line = words_line(words);
    words->line = line_at(words, offset);
    stream_skip(words->in, offset);
    empty_batch(words);
    return kept;
}

static void scan_window(word_reader *words, stream_window window, bool at_end)
{
    scan_result *batch = &words->batch;
    words->text = window.bytes;
    words->scan(window.bytes, window.size, words->newline, batch);
    if (batch->scanned > window.size) {
        batch->scanned = window.size;
        batch->count -= batch->count > 0 && batch->bounds[batch->count - 1] == window.size;
    }
    words->unended = at_end && batch->count % 2 == 1;
    if (words->unended) {
        batch->bounds[batch->count++] = (uint32_t)window.size;
    }
    words->end = batch->bounds + batch->count / 2 * 2;
}

source_status words_refill(word_reader *words, size_t count, failure *error)
{
    drop_read_words(words);
    for (size_t wanted = 0;; wanted = drop_read_words(words) + 1) {
        if (wanted > LIMIT_TOKEN_BYTES) {
            words->last_line = words->line;
            words_fail(words, error, "a word is longer than the limit of %u bytes",
                       LIMIT_TOKEN_BYTES);
            return SOURCE_FAILED;
        }
        if (wanted > 0 && words->follow && !stream_ready(words->in)) {
            return SOURCE_PENDING;
        }
        stream_window window;
        if (!stream_peek(words->in, wanted, &window, error)) {
            return SOURCE_FAILED;
        }
        scan_window(words, window, window.size < wanted);
        if (words->batch.count >= 2 * count) {
            return SOURCE_READY;
        }
        if (window.size < wanted) {
            return SOURCE_ENDED;
        }
    }
}

source_status words_next(word_reader *words, word *next, failure *error)
{
    source_status status = SOURCE_PENDING;
    while (status == SOURCE_PENDING) {
        status = words_need(words, 1, error);
    }
    *next = status == SOURCE_READY ? words_take(words) : (word){"", 0};
    return status;
}

source_status words_skip_section(word_reader *words, failure *error)
{
    for (;;) {
        word next;
        source_status status = words_next(words, &next, error);
        if (status != SOURCE_READY || word_is(next, "$end")) {
            return status;
        }
    }
}

bool words_leave_batch(word_reader *words, size_t wanted, stream_window *window, failure *error)
{
    size_t offset = words->next > words->batch.bounds ? words->next[-1] : 0;
    uint64_t newlines = offset > 0 ? line_at(words, offset) - words->line : 0;
    empty_batch(words);
    words_pass_over(words, offset, newlines);
    return stream_peek(words->in, stream_may_stall(words->in) ? 0 : wanted, window, error);
}

void words_pass_over(word_reader *words, size_t size, uint64_t newlines)
{
    stream_skip(words->in, size);
    words->last_line = words->line += newlines;
}

word_place words_place(const word_reader *words)
{
    size_t offset = unread_offset(words);
    return (word_place){stream_offset(words->in) + offset, line_at(words, offset)};
}

bool words_return(word_reader *words, word_place place, failure *error)
{
    empty_batch(words);
    words->line = words->last_line = place.line;
    if (stream_offset(words->in) > place.offset && !stream_rewind(words->in, error)) {
        return false;
    }
    while (stream_offset(words->in) < place.offset) {
        stream_window window;
        if (!stream_peek(words->in, 1, &window, error)) {
            return false;
        }
        if (window.size == 0) {
            return fail(error, "%s: the file shrank while it was read", stream_name(words->in));
        }
        uint64_t left = place.offset - stream_offset(words->in);
        stream_skip(words->in, left < window.size ? (size_t)left : window.size);
    }
    return true;
}

bool words_fail(const word_reader *words, failure *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fail_at_line(error, stream_name(words->in), words_line(words), format, arguments);
    va_end(arguments);
    return false;
}
