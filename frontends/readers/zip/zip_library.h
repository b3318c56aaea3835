/* All that is needed from a ZIP library. zip_libzip.c implements it with libzip; a build without
 * libzip replaces that one file. */
#ifndef OLEDSIM_READERS_ZIP_ZIP_LIBRARY_H
#define OLEDSIM_READERS_ZIP_ZIP_LIBRARY_H

#include "base/blob.h"

typedef struct zip_directory zip_directory;
typedef struct zip_member zip_member;

typedef struct {
    const char *name; /* the directory's */
    uint64_t size, packed_size;
    bool is_encrypted;
    bool is_stored_or_deflated;
} zip_entry;

/* The blob stays the caller's, and must outlive the directory. NULL on failure. */
zip_directory *zip_directory_open(blob *file, failure *error);
void zip_directory_close(zip_directory *self);
uint64_t zip_directory_count(const zip_directory *self);
/* False if the entry is damaged. */
bool zip_directory_entry(const zip_directory *self, uint64_t index, zip_entry *entry);
/* False if there is no member of that name. */
bool zip_directory_find(const zip_directory *self, const char *name, uint64_t *index);

/* Several members may be open at once. A failure sets *cause to a few words, which hold until the
 * next call. */
zip_member *zip_member_open(zip_directory *self, uint64_t index, const char **cause);
/* *got is 0 only at the end, by when the checksum has been tested. */
bool zip_member_read(zip_member *member, void *into, size_t room, size_t *got, const char **cause);
void zip_member_close(zip_member *member);

#endif
