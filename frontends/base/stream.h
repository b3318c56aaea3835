/* Bytes from a blob, a file, a pipe or a child process. gzip is unpacked on the way. */
#ifndef OLEDSIM_BASE_STREAM_H
#define OLEDSIM_BASE_STREAM_H

#include <stddef.h>
#include <stdint.h>

#include "base/blob.h"

typedef struct stream stream;

/* This many bytes may be read on either side of a window. Those after it are zero. */
#define STREAM_PADDING 128

/* Unread bytes. They hold until the next call on the stream other than stream_skip. */
typedef struct {
    const char *bytes;
    size_t size;
} stream_window;

/* "-" is standard input. Refuses what is missing, unreadable, a directory or empty. */
stream *stream_open(const char *path, failure *error);
/* Takes the blob, even on failure; it may be NULL after a failure of its own. The stream reads it a
 * little at a time, so memory does not grow with its size. */
stream *stream_open_blob(blob *bytes, failure *error);
/* The bytes are not copied, and must outlive the stream. */
stream *stream_open_memory(const char *name, const void *bytes, size_t size, failure *error);
/* The output of a program found on PATH, which a rewind starts afresh. `input`, which stays
 * the caller's and may be NULL, is its standard input. If it fails, so does the read
 * that reaches the end. If it is not installed, errno is ENOENT. */
stream *stream_open_child(const char *name, const char *const *argv, blob *input, failure *error);
void stream_close(stream *in);

/* For messages: the path, or "standard input". */
const char *stream_name(const stream *in);
/* Whether opening the path again would fail to give the same bytes. */
bool stream_is_pipe(const stream *in);
/* Whether a read can wait for ever, on a writer that is not ours. */
bool stream_may_stall(const stream *in);

/* From here on, gives UTF-16 as UTF-8 and drops a byte-order mark. Call it before anything is
 * consumed, and after looking for binary formats. A second call does nothing. */
bool stream_as_text(stream *in, failure *error);

/* Shows at least `wanted` bytes, or all that are left, without consuming them; often more. On a
 * pipe it waits only for `wanted`. Memory grows with `wanted`. */
bool stream_peek(stream *in, size_t wanted, stream_window *window, failure *error);
/* A peek past the end of gzip data that is cut off fails, unless this makes that an ordinary end.
 */
void stream_allow_cut_off(stream *in, bool is_allowed);
/* Whether such an end has been reached. */
bool stream_is_cut_off(const stream *in);
/* What is buffered, without reading more. */
stream_window stream_unread(const stream *in);
size_t stream_buffered(const stream *in);
/* Consumes bytes of the last window. */
void stream_skip(stream *in, size_t count);
/* Copies and consumes. *got is less than size only at the end. */
bool stream_read(stream *in, void *into, size_t size, size_t *got, failure *error);
/* Bytes consumed so far. */
uint64_t stream_offset(const stream *in);
/* Whether a peek for one byte more than is buffered would return; waits up to 10 ms for that. */
bool stream_ready(stream *in);

/* Back to the first byte. To allow it, a pipe is copied to an unlinked temporary file. */
bool stream_rewind(stream *in, failure *error);
/* Promises that no rewind follows, which stops that copying. */
void stream_last_pass(stream *in);
/* All the unpacked bytes, for the caller to close; NULL on failure. What is not a blob already is
 * copied to a scratch file. The stream is then good only for its name. */
blob *stream_to_blob(stream *in, failure *error);

/* 0 to 1; 0 where the size is unknown. */
double stream_progress(const stream *in);

#endif
