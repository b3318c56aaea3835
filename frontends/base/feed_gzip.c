/* A filter that unpacks gzip (RFC 1952), whose members may follow one another. */
#include "base/feed.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/inflater.h"
#include "base/limits.h"
#include "base/stream.h"

typedef struct {
    feed base;
    inflater *unpacker;
    bool between_members;
    bool filled_room; /* there may be more to give without more input */
    uint64_t unpacked;
} gzip_feed;

static size_t clamp(size_t size)
{
    return size < INFLATE_MOST_BYTES ? size : INFLATE_MOST_BYTES;
}

bool feed_fail_gzip(const feed *self, const char *cause, failure *error)
{
    fail(error, "%s: byte %" PRIu64 ": the gzip data is %s", self->name, stream_offset(self->inner),
         cause);
    return fail_hint(error, "copy or compress the file again; `gzip -t` tests it");
}

static bool unpack(gzip_feed *gzip, stream_window packed, inflate_buffers *buffers, failure *error)
{
    buffers->in = (const uint8_t *)packed.bytes;
    buffers->in_size = clamp(packed.size);
    inflate_status status = inflater_run(gzip->unpacker, buffers);
    stream_skip(gzip->base.inner, clamp(packed.size) - buffers->in_size);
    gzip->between_members = status == INFLATE_ENDED;
    gzip->filled_room = status == INFLATE_GOING && buffers->out_size == 0;
    if (status == INFLATE_ENDED) {
        inflater_reset(gzip->unpacker);
    }
    if (status == INFLATE_NO_MEMORY) {
        return fail_memory(error);
    }
    return status != INFLATE_DAMAGED || feed_fail_gzip(&gzip->base, "damaged", error);
}

static bool read_gzip(feed *self, char *into, size_t room, size_t *got, failure *error)
{
    gzip_feed *gzip = (gzip_feed *)self;
    inflate_buffers buffers = {.out = (uint8_t *)into, .out_size = clamp(room)};
    for (*got = 0; *got == 0; *got = (size_t)((char *)buffers.out - into)) {
        stream_window packed;
        if (!stream_peek(self->inner, gzip->filled_room ? 0 : 1, &packed, error)) {
            return false;
        }
        if (packed.size == 0 && !gzip->filled_room) {
            self->is_cut_off = !gzip->between_members;
            return true;
        }
        if (gzip->between_members && packed.bytes[0] == 0) {
            stream_skip(self->inner, 1); /* padding, which gzip too ignores */
        } else if (!unpack(gzip, packed, &buffers, error)) {
            return false;
        }
    }
    gzip->unpacked += *got;
    return gzip->unpacked <= LIMIT_UNPACKED_BYTES ||
           fail(error, "%s: it unpacks to more than the limit of %" PRIu64 " GiB", self->name,
                LIMIT_UNPACKED_BYTES >> 30);
}

static bool rewind_gzip(feed *self, failure *error)
{
    (void)error;
    gzip_feed *gzip = (gzip_feed *)self;
    inflater_reset(gzip->unpacker);
    self->is_cut_off = gzip->between_members = gzip->filled_room = false;
    gzip->unpacked = 0;
    return true;
}

static bool gzip_ready(feed *self)
{
    return ((gzip_feed *)self)->filled_room || stream_buffered(self->inner) > 0 ||
           stream_ready(self->inner);
}

static void release_gzip(feed *self)
{
    inflater_close(((gzip_feed *)self)->unpacker);
}

feed *feed_open_gzip(failure *error)
{
    gzip_feed *gzip = feed_allocate(sizeof *gzip, error);
    if (gzip == NULL || (gzip->unpacker = inflater_open(INFLATE_GZIP)) == NULL) {
        free(gzip);
        fail_memory(error);
        return NULL;
    }
    gzip->base = (feed){
        .read = read_gzip, .rewind = rewind_gzip, .ready = gzip_ready, .release = release_gzip};
    return &gzip->base;
}
