/* Where a stream's bytes come from. Only streams and platforms use this. */
#ifndef OLEDSIM_BASE_FEED_H
#define OLEDSIM_BASE_FEED_H

#include <stdlib.h>

#include "base/blob.h"

#define FEED_WAIT_MS 10
/* A read is always offered at least this much room. */
#define FEED_MIN_ROOM 4096

typedef struct feed feed;

/* An implementation makes this the first member of its own struct. */
struct feed {
    const char *name;
    /* For a filter, the stream that it reads. The filter's owner rewinds and closes that. */
    struct stream *inner;
    bool is_pipe;
    bool last_pass;
    bool is_cut_off; /* its bytes have ended, though their packing says that there were more */
    blob *whole;     /* holds exactly these bytes, or is NULL */

    /* Waits for at least one byte; *got is 0 only at the end. */
    bool (*read)(feed *self, char *into, size_t room, size_t *got, failure *error);
    bool (*rewind)(feed *self, failure *error);
    /* The rest may be NULL. */
    bool (*ready)(feed *self);
    void (*release)(feed *self); /* all but the struct itself */
};

/* Each gives NULL after filling in the error. */
feed *feed_open_blob(blob *bytes, failure *error); /* takes the blob, which may be NULL */
feed *feed_open_gzip(failure *error);
feed *feed_open_utf16(bool big_endian, failure *error);

/* Fails with the place in the packed bytes, and a cause such as "cut off". */
bool feed_fail_gzip(const feed *self, const char *cause, failure *error);

/* Zeroed. */
static inline void *feed_allocate(size_t size, failure *error)
{
    void *memory = calloc(1, size);
    if (memory == NULL) {
        fail_memory(error);
    }
    return memory;
}

#endif
