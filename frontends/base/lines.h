/* The lines of a text file as people save it: UTF-8 with or without a byte-order mark, UTF-16 or a
 * legacy code page, ended by LF, CRLF or CR. */
#ifndef OLEDSIM_BASE_LINES_H
#define OLEDSIM_BASE_LINES_H

#include <stdarg.h>

#include "base/source.h"
#include "base/stream.h"

typedef struct {
    /* The current line: valid UTF-8, NUL-terminated, without its ending. The caller may change it
     * in place. A line that is not UTF-8 in the file is read as Windows-1252. */
    char *text;
    size_t length;
    uint64_t number; /* from 1 */
    bool unended;    /* the file stops without a line ending, so the line may be cut short */
    bool follow;     /* set it to get SOURCE_PENDING instead of waiting for a pipe */

    stream *in;
    size_t capacity;
    bool after_cr;
} line_reader;

/* The stream must be at its start, and stays the caller's. */
bool lines_open(line_reader *lines, stream *in, failure *error);
/* Fails on a NUL byte, and on a line longer than LIMIT_LINE_BYTES. */
source_status lines_next(line_reader *lines, failure *error);
/* The buffered bytes from the start of the next line on. It reads nothing, and so may give none. */
stream_window lines_peek_buffered(line_reader *lines);
bool lines_rewind(line_reader *lines, failure *error);
void lines_close(line_reader *lines);

/* Like fail, with "FILE:LINE: " in front. */
bool lines_fail(const line_reader *lines, failure *error, const char *format, ...)
    PRINTF_LIKE(3, 4);
/* The same for a reader that counts its own lines. */
void fail_at_line(failure *error, const char *name, uint64_t line, const char *format,
                  va_list arguments) PRINTF_LIKE(4, 0);

#endif
