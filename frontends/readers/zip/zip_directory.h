/* The list of members at the end of a ZIP archive. Sections are those of PKWARE's APPNOTE.TXT. */
#ifndef OLEDSIM_READERS_ZIP_ZIP_DIRECTORY_H
#define OLEDSIM_READERS_ZIP_ZIP_DIRECTORY_H

#include "base/blob.h"

enum { ZIP_STORED = 0, ZIP_DEFLATED = 8 };

typedef struct {
    const char *name;
    uint64_t size, packed_size;
    uint64_t header_at; /* the member's own header, which its bytes follow */
    uint32_t crc;
    unsigned method;
    bool is_encrypted;
} zip_entry;

typedef struct {
    zip_entry *entries; /* in the archive's order */
    size_t count;
    const zip_entry **by_name;
    char *names;
} zip_directory;

/* Free the directory whether or not this succeeds. */
bool zip_directory_read(zip_directory *self, blob *file, failure *error);
void zip_directory_free(zip_directory *self);
/* The first member of that name, or NULL. */
const zip_entry *zip_directory_find(const zip_directory *self, const char *name);

/* A little-endian field of a header. */
uint64_t zip_field(const uint8_t *bytes, size_t size);

#endif
