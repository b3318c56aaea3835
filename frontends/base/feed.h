/* Where a stream's bytes come from. Private to this folder. */
#ifndef OLEDSIM_BASE_FEED_H
#define OLEDSIM_BASE_FEED_H

#include "base/stream.h"

#define FEED_WAIT_MS 10
/* A read is always offered at least this much room. */
#define FEED_MIN_ROOM 4096

typedef struct feed feed;

/* An implementation makes this the first member of its own struct. */
struct feed {
    const char *name;
    /* For a filter, the stream that it reads. The filter's owner rewinds and closes that. */
    stream *inner;
    bool is_pipe;
    bool last_pass;
    uint64_t size; /* or 0 if unknown */

    /* Waits for at least one byte; *got is 0 only at the end. */
    bool (*read)(feed *self, char *into, size_t room, size_t *got, failure *error);
    bool (*rewind)(feed *self, failure *error);
    /* The rest may be NULL. */
    bool (*ready)(feed *self);
    int (*file)(const feed *self); /* a descriptor that holds exactly these bytes, or -1 */
    void (*release)(feed *self);   /* all but the struct itself */
};

/* Each gives NULL after filling in the error. */
feed *feed_open_file(const char *path, const char *name, failure *error);
feed *feed_open_memory(const void *bytes, size_t size, failure *error);
feed *feed_open_child(const char *const *argv, int input, const char *name, failure *error);
feed *feed_open_gzip(failure *error);
feed *feed_open_utf16(bool big_endian, failure *error);

/* Zeroed. */
void *feed_allocate(size_t size, failure *error);
/* What is buffered, without reading more. */
size_t stream_buffered(const stream *in);

#endif
