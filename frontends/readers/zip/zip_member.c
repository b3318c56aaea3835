#include "readers/zip/zip_member.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum { HEADER_SIZE = 30, PACKED_AT_ONCE = 1 << 15, MOST_AT_ONCE = 1 << 30 };

struct zip_member {
    blob *file;
    const zip_entry *entry;
    uint64_t next, end; /* the packed bytes that have not been read */
    uLong crc;
    bool has_ended;
    z_stream z;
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
    if (self == NULL || inflateInit2(&self->z, -MAX_WBITS) != Z_OK) {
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
    self->z.next_out = into;
    self->z.avail_out = (uInt)room;
    while (!self->has_ended && self->z.avail_out == room) {
        if (self->z.avail_in == 0) {
            size_t packed = 0;
            if (!read_packed(self, self->packed, sizeof self->packed, &packed, cause)) {
                return false;
            }
            self->z.next_in = self->packed;
            self->z.avail_in = (uInt)packed;
        }
        int result = inflate(&self->z, Z_NO_FLUSH);
        if (result != Z_OK && result != Z_STREAM_END) {
            return refuse(cause, result == Z_BUF_ERROR ? "its packed data is cut off"
                                                       : "its data cannot be unpacked");
        }
        self->has_ended = result == Z_STREAM_END;
    }
    *got = room - self->z.avail_out;
    return true;
}

bool zip_member_read(zip_member *self, void *into, size_t room, size_t *got, const char **cause)
{
    room = room < MOST_AT_ONCE ? room : MOST_AT_ONCE;
    *got = 0;
    bool is_stored = self->entry->method == ZIP_STORED;
    if (!(is_stored ? read_packed : unpack)(self, into, room, got, cause)) {
        return false;
    }
    self->crc = crc32_z(self->crc, into, *got);
    return *got > 0 || self->crc == self->entry->crc || refuse(cause, "its checksum is wrong");
}

void zip_member_close(zip_member *self)
{
    inflateEnd(&self->z);
    free(self);
}
