/* FST is a chain of blocks: a type byte, then a big-endian length that counts itself. */
#include "readers/vcd/vcd.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>
#include <unistd.h>

#include "base/descriptor.h"

#define BLOCK_PREFIX 9
#define BLOCK_HEADER 0
#define BLOCK_GZIP_WRAPPER 254
#define BLOCK_UNFINISHED 255
#define HEADER_LENGTH 329
#define WRAPPED_DATA_AT 17

static uint64_t block_length(const char *block)
{
    uint64_t length = 0;
    for (int i = 1; i < BLOCK_PREFIX; i++) {
        length = length << 8 | (uint8_t)block[i];
    }
    return length;
}

bool fst_sniff(const char *bytes, size_t size)
{
    if (size >= BLOCK_PREFIX && bytes[0] == BLOCK_HEADER) {
        return block_length(bytes) == HEADER_LENGTH;
    }
    return size >= WRAPPED_DATA_AT + 2 && (uint8_t)bytes[0] == BLOCK_GZIP_WRAPPER &&
           memcmp(bytes + WRAPPED_DATA_AT, "\x1F\x8B", 2) == 0;
}

/* fst2vcd does not say where a file is cut, and may not notice. */
static bool check_chain(int fd, const char *name, failure *error)
{
    off_t size = lseek(fd, 0, SEEK_END);
    if (size < 0) {
        return fail_errno(error, name, "read it");
    }
    for (off_t at = 0; at < size;) {
        char block[BLOCK_PREFIX] = {0};
        bool whole = pread(fd, block, sizeof block, at) == BLOCK_PREFIX;
        uint64_t length = block_length(block);
        if (!whole || (uint8_t)block[0] == BLOCK_UNFINISHED || length < BLOCK_PREFIX - 1 ||
            length >= (uint64_t)(size - at)) {
            fail(error, "%s: byte %jd: the FST file is cut off in the block that starts here", name,
                 (intmax_t)at);
            return fail_hint(error, "copy it again, or let the simulator finish and close it");
        }
        at += 1 + (off_t)length;
    }
    return true;
}

static stream *convert(int fd, const char *name, failure *error)
{
    /* By descriptor, so that pipes work and fst2vcd leaves nothing beside the user's file. */
    static const char *const argv[] = {"fst2vcd", "/dev/fd/0", NULL};
    stream *text = stream_open_child(name, argv, fd, error);
    if (text == NULL && errno == ENOENT) {
        fail(error, "%s: reading FST needs GTKWave's fst2vcd, which is not on PATH", name);
        fail_hint(error, "install it (on Debian: apt install gtkwave), or dump a VCD instead");
    }
    return text;
}

wave *fst_open(stream *in, failure *error)
{
    int fd = stream_descriptor(in, error);
    bool whole = fd >= 0 && check_chain(fd, stream_name(in), error);
    stream *text = whole ? convert(fd, stream_name(in), error) : NULL;
    descriptor_close(&fd);
    stream_close(in);
    wave *result = text != NULL ? vcd_open(text, error) : NULL;
    if (result != NULL) {
        result->format = "FST";
    }
    return result;
}
