/* A filter from UTF-16 to UTF-8. */
#include "base/feed.h"

#include <inttypes.h>

#include "base/stream.h"
#include "base/utf8.h"

typedef struct {
    feed base;
    bool big_endian;
} utf16_feed;

static uint32_t unit_at(const utf16_feed *utf16, const char *bytes)
{
    uint32_t first = (uint8_t)bytes[0];
    uint32_t second = (uint8_t)bytes[1];
    return utf16->big_endian ? first << 8 | second : second << 8 | first;
}

/* The length of the character at bytes, or 0 if it is not all there. */
static size_t decode(const utf16_feed *utf16, const char *bytes, size_t size, uint32_t *code)
{
    if (size < 2) {
        return 0;
    }
    uint32_t high = unit_at(utf16, bytes);
    *code = (high & 0xF800) == 0xD800 ? UTF8_REPLACEMENT : high;
    if ((high & 0xFC00) != 0xD800) {
        return 2;
    }
    if (size < 4) {
        return 0;
    }
    uint32_t low = unit_at(utf16, bytes + 2);
    if ((low & 0xFC00) != 0xDC00) {
        return 2;
    }
    *code = 0x10000 + ((high & 0x3FF) << 10 | (low & 0x3FF));
    return 4;
}

static size_t convert(utf16_feed *utf16, stream_window window, char *into, size_t room)
{
    size_t used = 0;
    size_t written = 0;
    while (written + UTF8_MAX_BYTES <= room) {
        uint32_t code = 0;
        size_t length = decode(utf16, window.bytes + used, window.size - used, &code);
        if (length == 0) {
            break;
        }
        used += length;
        written += utf8_encode(code, into + written);
    }
    stream_skip(utf16->base.inner, used);
    return written;
}

static bool read_utf16(feed *self, char *into, size_t room, size_t *got, failure *error)
{
    stream_window window = {0};
    for (*got = 0; *got == 0;) {
        size_t wanted = window.size + 1;
        if (!stream_peek(self->inner, wanted, &window, error)) {
            return false;
        }
        if (window.size < wanted) {
            return window.size == 0 ||
                   fail(error, "%s: byte %" PRIu64 ": the UTF-16 text is cut off in a character",
                        self->name, stream_offset(self->inner));
        }
        *got = convert((utf16_feed *)self, window, into, room);
    }
    return true;
}

static bool rewind_utf16(feed *self, failure *error)
{
    (void)self;
    (void)error;
    return true;
}

static bool utf16_ready(feed *self)
{
    return stream_buffered(self->inner) >= 2 || stream_ready(self->inner);
}

feed *feed_open_utf16(bool big_endian, failure *error)
{
    utf16_feed *utf16 = feed_allocate(sizeof *utf16, error);
    if (utf16 == NULL) {
        return NULL;
    }
    utf16->base = (feed){.read = read_utf16, .rewind = rewind_utf16, .ready = utf16_ready};
    utf16->big_endian = big_endian;
    return &utf16->base;
}
