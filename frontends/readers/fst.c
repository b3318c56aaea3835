/* GTKWave's FST, read as the VCD that its fst2vcd makes of it.
 * The file is a chain of blocks: a type byte, then a big-endian length that counts itself. */
#include <errno.h>
#include <inttypes.h>
#include <string.h>

#include "readers/reader.h"
#include "readers/vcd/vcd.h"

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

static bool is_fst(const char *bytes, size_t size)
{
    if (size >= BLOCK_PREFIX && bytes[0] == BLOCK_HEADER) {
        return block_length(bytes) == HEADER_LENGTH;
    }
    return size >= WRAPPED_DATA_AT + 2 && (uint8_t)bytes[0] == BLOCK_GZIP_WRAPPER &&
           memcmp(bytes + WRAPPED_DATA_AT, "\x1F\x8B", 2) == 0;
}

/* fst2vcd does not say where a file is cut, and may not notice. */
static bool check_chain(blob *file, failure *error)
{
    for (uint64_t at = 0; at < file->size;) {
        char block[BLOCK_PREFIX] = {0};
        size_t got = 0;
        if (!blob_read(file, at, block, sizeof block, &got, error)) {
            return false;
        }
        uint64_t length = block_length(block);
        if (got < BLOCK_PREFIX || (uint8_t)block[0] == BLOCK_UNFINISHED ||
            length < BLOCK_PREFIX - 1 || length >= file->size - at) {
            fail(error,
                 "%s: byte %" PRIu64 ": the FST file is cut off in the block that starts here",
                 file->name, at);
            return fail_hint(error, "copy it again, or let the simulator finish and close it");
        }
        at += 1 + length;
    }
    return true;
}

static stream *convert(blob *file, failure *error)
{
    /* By descriptor, so that pipes work and fst2vcd leaves nothing beside the user's file. */
    static const char *const argv[] = {"fst2vcd", "/dev/fd/0", NULL};
    stream *text = stream_open_child(file->name, argv, file, error);
    if (text == NULL && errno == ENOENT) {
        fail(error, "%s: reading FST needs GTKWave's fst2vcd, which is not on PATH", file->name);
        fail_hint(error, "install it (on Debian: apt install gtkwave), or dump a VCD instead");
    }
    return text;
}

static bool open_fst(const reader_input *input, opened_input *opened, failure *error)
{
    blob *file = stream_to_blob(input->in, error);
    stream *text = file != NULL && check_chain(file, error) ? convert(file, error) : NULL;
    blob_close(file);
    stream_close(input->in);
    opened->signals = text != NULL ? vcd_open(text, error) : NULL;
    vcd_apply_tick(opened->signals, input->options);
    if (opened->signals != NULL) {
        opened->signals->format = "FST";
    }
    return opened->signals != NULL;
}

static reader_match probe(const reader_input *input)
{
    return is_fst(input->head.bytes, input->head.size) ? MATCH_SURE : MATCH_NONE;
}

const format_reader fst_reader = {"FST", READS_BINARY, probe, open_fst};
