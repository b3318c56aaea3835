/* A filter that unpacks gzip (RFC 1952), whose members may follow one another. */
#include "base/feed.h"

#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>

#define ZLIB_CONST
#include <zlib.h>

#include "base/limits.h"
#include "base/stream.h"

#define GZIP_WINDOW_BITS (MAX_WBITS + 16)

typedef struct {
    feed base;
    z_stream z;
    bool between_members;
    bool filled_room; /* zlib may have more to give without more input */
    uint64_t unpacked;
} gzip_feed;

static uInt clamp(size_t size)
{
    return size < UINT_MAX ? (uInt)size : UINT_MAX;
}

bool feed_fail_gzip(const feed *self, const char *cause, failure *error)
{
    fail(error, "%s: byte %" PRIu64 ": the gzip data is %s", self->name, stream_offset(self->inner),
         cause);
    return fail_hint(error, "copy or compress the file again; `gzip -t` tests it");
}

static bool unpack(gzip_feed *gzip, stream_window packed, failure *error)
{
    gzip->z.next_in = (const Bytef *)packed.bytes;
    gzip->z.avail_in = clamp(packed.size);
    int result = inflate(&gzip->z, Z_NO_FLUSH);
    stream_skip(gzip->base.inner, (size_t)((const char *)gzip->z.next_in - packed.bytes));
    gzip->between_members = result == Z_STREAM_END;
    gzip->filled_room = result == Z_OK && gzip->z.avail_out == 0;
    switch (result) {
    case Z_STREAM_END:
        inflateReset(&gzip->z);
        return true;
    case Z_OK:
    case Z_BUF_ERROR:
        return true;
    case Z_MEM_ERROR:
        return fail_memory(error);
    default:
        return feed_fail_gzip(&gzip->base, "damaged", error);
    }
}

static bool read_gzip(feed *self, char *into, size_t room, size_t *got, failure *error)
{
    gzip_feed *gzip = (gzip_feed *)self;
    gzip->z.next_out = (Bytef *)into;
    gzip->z.avail_out = clamp(room);
    for (*got = 0; *got == 0; *got = (size_t)((char *)gzip->z.next_out - into)) {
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
        } else if (!unpack(gzip, packed, error)) {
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
    inflateReset(&gzip->z);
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
    inflateEnd(&((gzip_feed *)self)->z);
}

feed *feed_open_gzip(failure *error)
{
    gzip_feed *gzip = feed_allocate(sizeof *gzip, error);
    if (gzip == NULL || inflateInit2(&gzip->z, GZIP_WINDOW_BITS) != Z_OK) {
        free(gzip);
        fail_memory(error);
        return NULL;
    }
    gzip->base = (feed){
        .read = read_gzip, .rewind = rewind_gzip, .ready = gzip_ready, .release = release_gzip};
    return &gzip->base;
}
