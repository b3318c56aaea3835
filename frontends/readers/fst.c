/* GTKWave's FST, read as the VCD that another program makes of it. That is our own helper
 * (frontends/fst_helper), which unpacks only the signals that a pass needs; or failing that,
 * GTKWave's fst2vcd, which unpacks all.
 *
 * The file is a chain of blocks: a type byte, then a big-endian length that counts itself. */
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/installed.h"
#include "readers/reader.h"
#include "readers/vcd/vcd.h"

#define HELPER "lib/oledsim/oledsim-fst"
/* The file goes by descriptor, so that pipes work and nothing is left beside the user's file. */
#define STANDARD_INPUT "/dev/fd/0"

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

/* Neither program says where a file is cut, and they may not notice. */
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

static stream *run_helper(blob *file, const char *job, const char *codes, failure *error)
{
    char *helper = installed_path(HELPER);
    const char *const argv[] = {helper, STANDARD_INPUT, job, codes, NULL};
    stream *text = helper != NULL ? stream_open_child(file->name, argv, file, error) : NULL;
    if (helper == NULL) {
        fail(error, "%s: " HELPER " is missing", file->name);
    }
    free(helper);
    return text;
}

static stream *open_body(blob *file, const char *codes, failure *error)
{
    return run_helper(file, "changes", codes, error);
}

static wave *open_through_helper(blob *file, failure *error)
{
    stream *header = run_helper(file, "header", NULL, error);
    wave *dump = header != NULL ? vcd_open(header, error) : NULL;
    if (dump != NULL) {
        vcd_read_body_from(dump, file, open_body);
    }
    return dump;
}

static wave *open_dump(blob *file, failure *error)
{
    char *helper = installed_path(HELPER);
    bool has_helper = helper != NULL;
    free(helper);
    wave *dump = has_helper ? open_through_helper(file, error) : NULL;
    if (dump != NULL) {
        return dump;
    }
    /* fst2vcd may be newer than the helper, and read what that cannot. */
    static const char *const argv[] = {"fst2vcd", STANDARD_INPUT, NULL};
    failure ignored;
    stream *text = stream_open_child(file->name, argv, file, has_helper ? &ignored : error);
    if (text == NULL && !has_helper && errno == ENOENT) {
        fail(error, "%s: reading FST needs GTKWave's fst2vcd, which is not on PATH", file->name);
        fail_hint(error, "install it (on Debian: apt install gtkwave), or dump a VCD instead");
    }
    return text != NULL ? vcd_open(text, error) : NULL;
}

static bool open_fst(const reader_input *input, opened_input *opened, failure *error)
{
    blob *file = stream_to_blob(input->in, error);
    opened->signals = file != NULL && check_chain(file, error) ? open_dump(file, error) : NULL;
    blob_close(file);
    stream_close(input->in);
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
