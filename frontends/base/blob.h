/* Bytes that can be read at any offset: a file, some memory, or a file that a browser holds. */
#ifndef OLEDSIM_BASE_BLOB_H
#define OLEDSIM_BASE_BLOB_H

#include <stddef.h>
#include <stdint.h>

#include "base/failure.h"

typedef struct blob blob;

/* An implementation makes this the first member of its own struct, and gets that from
 * blob_create. */
struct blob {
    char *name; /* for messages */
    uint64_t size;
    unsigned users; /* counted by blob_share and blob_close */

    /* Gives up to `room` bytes from `offset`. *got is 0 only at the end. */
    bool (*read_at)(blob *self, uint64_t offset, void *into, size_t room, size_t *got,
                    failure *error);
    /* Adds bytes at the end and updates `size`. NULL if the blob cannot grow. */
    bool (*append)(blob *self, const void *bytes, size_t size, failure *error);
    /* Frees all but the struct and its name. May be NULL. */
    void (*release)(blob *self);
};

/* Allocates an implementation's struct, zeroed, with a copy of the name. NULL on failure. */
void *blob_create(size_t struct_size, const char *name, uint64_t size, failure *error);
/* The bytes are not copied, and must outlive the blob. */
blob *blob_open_memory(const char *name, const void *bytes, size_t size, failure *error);
/* An empty blob that grows in memory as it is appended to. */
blob *blob_open_growing(const char *name, failure *error);

/* Adds a user, who must call blob_close too. Returns the blob. */
blob *blob_share(blob *self);
/* The last user's call frees the blob. NULL is harmless. */
void blob_close(blob *self);

/* Reads `size` bytes from `offset`. *got is less than that only at the end. */
bool blob_read(blob *self, uint64_t offset, void *into, size_t size, size_t *got, failure *error);

#endif
