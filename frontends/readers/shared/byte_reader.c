#include "readers/shared/byte_reader.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>

void *bytes_create(size_t struct_size, const char *file, uint64_t size, failure *error)
{
    byte_reader *in = calloc(1, struct_size);
    if (in == NULL) {
        fail_memory(error);
        return NULL;
    }
    in->at = in->end = in->buffer;
    in->file = file;
    in->size = size;
    return in;
}

typedef struct {
    byte_reader base;
    blob *from;
} blob_reader;

static bool fetch_from_blob(byte_reader *in, uint8_t *into, size_t room, size_t *got,
                            failure *error)
{
    blob *from = ((blob_reader *)in)->from;
    return from->read_at(from, in->fetched, into, room, got, error);
}

byte_reader *bytes_open_blob(blob *file, failure *error)
{
    blob_reader *self = bytes_create(sizeof *self, file->name, file->size, error);
    if (self == NULL) {
        return NULL;
    }
    self->from = file;
    self->base.fetch = fetch_from_blob;
    return &self->base;
}

void bytes_close(byte_reader *in)
{
    if (in != NULL && in->release != NULL) {
        in->release(in);
    }
    free(in);
}

bool bytes_fill(byte_reader *in, size_t wanted, failure *error)
{
    size_t held = bytes_buffered(in);
    if (held >= wanted) {
        return true;
    }
    memmove(in->buffer, in->at, held);
    in->at = in->buffer;
    in->end = in->buffer + held;
    for (size_t got = 1; got > 0 && held < wanted; held += got) {
        if (!in->fetch(in, in->buffer + held, sizeof in->buffer - held, &got, error)) {
            return false;
        }
        in->end += got;
        in->fetched += got;
    }
    return true;
}

static bool fail_cut_short(const byte_reader *in, failure *error)
{
    bytes_fail(in, error,
               "the data is cut short: more is announced than the %" PRIu64 " bytes hold",
               in->size);
    return fail_hint(error, "save or copy the capture again");
}

const uint8_t *bytes_take(byte_reader *in, size_t count, failure *error)
{
    if (!bytes_fill(in, count, error)) {
        return NULL;
    }
    if (bytes_buffered(in) < count) {
        fail_cut_short(in, error);
        return NULL;
    }
    in->at += count;
    return in->at - count;
}

bool bytes_copy(byte_reader *in, uint8_t *into, uint64_t count, failure *error)
{
    while (count > 0) {
        size_t part = count < BYTE_READER_BUFFER ? (size_t)count : BYTE_READER_BUFFER;
        const uint8_t *bytes = bytes_take(in, part, error);
        if (bytes == NULL) {
            return false;
        }
        if (into != NULL) {
            memcpy(into, bytes, part);
            into += part;
        }
        count -= part;
    }
    return true;
}

uint64_t bytes_offset(const byte_reader *in)
{
    return in->fetched - bytes_buffered(in);
}

uint64_t bytes_left(const byte_reader *in)
{
    return in->size > bytes_offset(in) ? in->size - bytes_offset(in) : 0;
}

bool bytes_expect(const byte_reader *in, uint64_t count, size_t item_size, failure *error)
{
    return count <= bytes_left(in) / item_size || fail_cut_short(in, error);
}

bool bytes_finish(byte_reader *in, failure *error)
{
    if (!bytes_fill(in, 1, error)) {
        return false;
    }
    return bytes_buffered(in) == 0 ||
           bytes_fail(in, error, "the data goes on past the end that its header gives");
}

bool bytes_fail(const byte_reader *in, failure *error, const char *format, ...)
{
    char cause[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    return fail(error, "%s: %s%sbyte %" PRIu64 ": %s", in->file, in->member ? in->member : "",
                in->member ? ", " : "", bytes_offset(in), cause);
}
