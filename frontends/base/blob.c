#include "base/blob.h"

#include <stdlib.h>
#include <string.h>

void *blob_create(size_t struct_size, const char *name, uint64_t size, failure *error)
{
    blob *self = calloc(1, struct_size);
    char *own_name = strdup(name);
    if (self == NULL || own_name == NULL) {
        free(self);
        free(own_name);
        fail_memory(error);
        return NULL;
    }
    *self = (blob){.name = own_name, .size = size, .users = 1};
    return self;
}

blob *blob_share(blob *self)
{
    self->users++;
    return self;
}

void blob_close(blob *self)
{
    if (self == NULL || --self->users > 0) {
        return;
    }
    if (self->release != NULL) {
        self->release(self);
    }
    free(self->name);
    free(self);
}

bool blob_read(blob *self, uint64_t offset, void *into, size_t size, size_t *got, failure *error)
{
    *got = 0;
    for (size_t count = 1; count > 0 && *got < size; *got += count) {
        if (!self->read_at(self, offset + *got, (char *)into + *got, size - *got, &count, error)) {
            return false;
        }
    }
    return true;
}

typedef struct {
    blob base;
    const char *bytes;
    char *owned; /* the same bytes, if the blob grows */
    size_t capacity;
} memory_blob;

static bool read_memory(blob *self, uint64_t offset, void *into, size_t room, size_t *got,
                        failure *error)
{
    (void)error;
    size_t left = offset < self->size ? (size_t)(self->size - offset) : 0;
    *got = left < room ? left : room;
    if (*got > 0) {
        memcpy(into, ((memory_blob *)self)->bytes + offset, *got);
    }
    return true;
}

static bool append_to_memory(blob *self, const void *bytes, size_t size, failure *error)
{
    memory_blob *memory = (memory_blob *)self;
    uint64_t needed = self->size + size;
    if (needed >= memory->capacity) {
        size_t capacity = needed < SIZE_MAX / 2 ? (size_t)(needed + needed / 2 + 1) : 0;
        char *grown = capacity > 0 ? realloc(memory->owned, capacity) : NULL;
        if (grown == NULL) {
            return fail_memory(error);
        }
        memory->bytes = memory->owned = grown;
        memory->capacity = capacity;
    }
    memcpy(memory->owned + self->size, bytes, size);
    self->size = needed;
    return true;
}

static void release_memory(blob *self)
{
    free(((memory_blob *)self)->owned);
}

blob *blob_open_memory(const char *name, const void *bytes, size_t size, failure *error)
{
    memory_blob *memory = blob_create(sizeof *memory, name, size, error);
    if (memory == NULL) {
        return NULL;
    }
    memory->bytes = bytes;
    memory->base.read_at = read_memory;
    memory->base.release = release_memory;
    return &memory->base;
}

blob *blob_open_growing(const char *name, failure *error)
{
    blob *self = blob_open_memory(name, NULL, 0, error);
    if (self != NULL) {
        self->append = append_to_memory;
    }
    return self;
}
