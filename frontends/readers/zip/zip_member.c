#include "readers/zip/zip_member.h"

#include <stdlib.h>
#include <string.h>

#include "base/inflater.h"

enum { HEADER_SIZE = 30, PACKED_AT_ONCE = 1 << 15 };

struct zip_member {
    blob *file;
    const zip_entry *entry;
    uint64_t next, end; /* the packed bytes that have not been read */
    uint32_t crc;
    bool has_ended;
    inflater *unpacker;
    inflate_buffers buffers;
    uint8_t packed[PACKED_AT_ONCE];
};

static bool refuse(const char **cause, const char *words)
{
    *cause = words;
    return false;
}

zip_member *zip_member_open(blob *file, const zip_entry *entry, const char **cause)
{
    uint8_t header[HEADER_SIZE] = {0};
    size_t got = 0;
    failure unused;
    if (entry->header_at > file->size ||
        !blob_read(file, entry->header_at, header, sizeof header, &got, &unused) ||
        got < sizeof header || memcmp(header, "PK\3\4", 4) != 0) {
        *cause = "it is not where the archive lists it";
        return NULL;
    }
    zip_member *self = calloc(1, sizeof *self);
    if (self == NULL || (self->unpacker = inflater_open(INFLATE_BARE)) == NULL) {
        free(self);
        *cause = "out of memory";
        return NULL;
    }
    self->file = file;
    self->entry = entry;
    /* APPNOTE 4.3.7: the name and the extra blocks come first. */
    self->next =
        entry->header_at + HEADER_SIZE + zip_field(header + 26, 2) + zip_field(header + 28, 2);
    self->end = self->next + entry->packed_size;
    return self;
}

static bool read_packed(zip_member *self, void *into, size_t room, size_t *got, const char **cause)
{
    size_t wanted = self->end - self->next < room ? (size_t)(self->end - self->next) : room;
    failure unused;
    if (self->end > self->file->size ||
        !blob_read(self->file, self->next, into, wanted, got, &unused) || *got < wanted) {
        return refuse(cause, "it cannot be read to its end");
    }
    self->next += *got;
    return true;
}

static bool unpack(zip_member *self, void *into, size_t room, size_t *got, const char **cause)
{
    inflate_buffers *buffers = &self->buffers;
    buffers->out = into;
    buffers->out_size = room;
    while (!self->has_ended && buffers->out_size == room) {
        if (buffers->in_size == 0) {
            buffers->in = self->packed;
            if (!read_packed(self, self->packed, sizeof self->packed, &buffers->in_size, cause)) {
                return false;
            }
        }
        bool had_input = buffers->in_size > 0;
        inflate_status status = inflater_run(self->unpacker, buffers);
        if (status != INFLATE_GOING && status != INFLATE_ENDED) {
            return refuse(cause, "its data cannot be unpacked");
        }
        self->has_ended = status == INFLATE_ENDED;
        if (!self->has_ended && !had_input && buffers->out_size == room) {
            return refuse(cause, "its packed data is cut off");
        }
    }
    *got = room - buffers->out_size;
    return true;
}

bool zip_member_read(zip_member *self, void *into, size_t room, size_t *got, const char **cause)
{
    room = room < INFLATE_MOST_BYTES ? room : INFLATE_MOST_BYTES;
    *got = 0;
    bool is_stored = self->entry->method == ZIP_STORED;
    if (!(is_stored ? read_packed : unpack)(self, into, room, got, cause)) {
        return false;
    }
    self->crc = inflater_crc32(self->crc, into, *got);
    return *got > 0 || self->crc == self->entry->crc || refuse(cause, "its checksum is wrong");
}

void zip_member_close(zip_member *self)
{
    inflater_close(self->unpacker);
    free(self);
}
