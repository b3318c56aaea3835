/* A blob, read from its first byte to its last. */
#include "base/feed.h"

typedef struct {
    feed base;
    uint64_t position;
} blob_feed;

static bool read_blob(feed *self, char *into, size_t room, size_t *got, failure *error)
{
    blob_feed *reading = (blob_feed *)self;
    if (!self->whole->read_at(self->whole, reading->position, into, room, got, error)) {
        return false;
    }
    reading->position += *got;
    return true;
}

static bool rewind_blob(feed *self, failure *error)
{
    (void)error;
    ((blob_feed *)self)->position = 0;
    return true;
}

static void release_blob(feed *self)
{
    blob_close(self->whole);
}

feed *feed_open_blob(blob *bytes, failure *error)
{
    blob_feed *reading = bytes != NULL ? feed_allocate(sizeof *reading, error) : NULL;
    if (reading == NULL) {
        blob_close(bytes);
        return NULL;
    }
    reading->base =
        (feed){.whole = bytes, .read = read_blob, .rewind = rewind_blob, .release = release_blob};
    return &reading->base;
}
