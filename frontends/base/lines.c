#include "base/lines.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "base/utf8.h"

#define DOS_END_OF_FILE '\x1A'

bool lines_open(line_reader *lines, stream *in, failure *error)
{
    *lines = (line_reader){.in = in};
    return stream_as_text(in, error);
}

bool lines_rewind(line_reader *lines, failure *error)
{
    lines->number = 0;
    lines->unended = lines->after_cr = false;
    return stream_rewind(lines->in, error);
}

void lines_close(line_reader *lines)
{
    free(lines->text);
    lines->text = NULL;
    lines->length = lines->capacity = 0;
}

void fail_at_line(failure *error, const char *name, uint64_t line, const char *format,
                  va_list arguments)
{
    char cause[sizeof error->message];
    vsnprintf(cause, sizeof cause, format, arguments);
    fail(error, "%s:%" PRIu64 ": %s", name, line, cause);
}

bool lines_fail(const line_reader *lines, failure *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fail_at_line(error, stream_name(lines->in), lines->number, format, arguments);
    va_end(arguments);
    return false;
}

static bool keep_line(line_reader *lines, const char *bytes, size_t length, failure *error)
{
    size_t needed = length * UTF8_LEGACY_GROWTH + 1;
    if (needed > lines->capacity) {
        char *text = realloc(lines->text, 2 * needed);
        if (text == NULL) {
            return fail_memory(error);
        }
        lines->text = text;
        lines->capacity = 2 * needed;
    }
    memcpy(lines->text, bytes, length);
    lines->length = utf8_is_valid(bytes, length) ? length : utf8_from_legacy(lines->text, length);
    lines->text[lines->length] = '\0';
    /* The fence that Markdown puts around pasted text is no part of it. */
    if (lines->text[0] == '`' && strncmp(lines->text, "```", 3) == 0) {
        lines->text[0] = '\0';
    }
    lines->length = utf8_make_plain(lines->text);
    return true;
}

static bool take_line(line_reader *lines, stream_window window, size_t length, failure *error)
{
    lines->number++;
    lines->unended = length == window.size;
    if (length > LIMIT_LINE_BYTES) {
        return lines_fail(lines, error, "the line is longer than the limit of %u bytes",
                          LIMIT_LINE_BYTES);
    }
    if (!lines->unended && window.bytes[length] == '\0') {
        lines_fail(lines, error, "a zero byte, which text does not have");
        return fail_hint(error, "the file is damaged, or is not text: save or export it again");
    }
    lines->after_cr = window.bytes[length] == '\r';
    stream_skip(lines->in, length + 1);
    /* Files that were joined keep their byte-order marks. */
    size_t mark = strncmp(window.bytes, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    if (lines->unended && window.bytes[length - 1] == DOS_END_OF_FILE) {
        length--;
    }
    return keep_line(lines, window.bytes + mark, length - mark, error);
}

stream_window lines_peek_buffered(line_reader *lines)
{
    stream_window window = stream_unread(lines->in);
    if (lines->after_cr && window.bytes[0] == '\n') {
        stream_skip(lines->in, 1);
        window = (stream_window){window.bytes + 1, window.size - 1};
        lines->after_cr = false;
    }
    return window;
}

source_status lines_next(line_reader *lines, failure *error)
{
    for (size_t wanted = 0, length = 0;; wanted = length + 1) {
        if (wanted > 0 && lines->follow && !stream_ready(lines->in)) {
            return SOURCE_PENDING;
        }
        stream_window window;
        if (!stream_peek(lines->in, wanted, &window, error)) {
            return SOURCE_FAILED;
        }
        bool at_end = window.size < wanted;
        window = lines_peek_buffered(lines);
        if (at_end && window.size == 0) {
            return SOURCE_ENDED;
        }
        length += strcspn(window.bytes + length, "\r\n");
        if (length < window.size || at_end || length > LIMIT_LINE_BYTES) {
            return take_line(lines, window, length, error) ? SOURCE_READY : SOURCE_FAILED;
        }
    }
}
