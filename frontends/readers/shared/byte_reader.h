/* Buffered little-endian data from a blob or from an archive's members. Several may be open on one
 * file at once, each at its own place. */
#ifndef OLEDSIM_READERS_SHARED_BYTE_READER_H
#define OLEDSIM_READERS_SHARED_BYTE_READER_H

#include <stdint.h>
#include <string.h>

#include "base/blob.h"

#define BYTE_READER_BUFFER 65536

typedef struct byte_reader byte_reader;

/* An implementation makes this the first member of its own struct. */
struct byte_reader {
    const uint8_t *at, *end; /* buffered and unread; move `at` to consume */
    uint64_t size, fetched;
    const char *file, *member; /* for messages; member may be NULL */

    /* *got is 0 only at the end. */
    bool (*fetch)(byte_reader *self, uint8_t *into, size_t room, size_t *got, failure *error);
    void (*release)(byte_reader *self); /* may be NULL */
    uint8_t buffer[BYTE_READER_BUFFER];
};

/* Allocates an implementation's struct of `struct_size` bytes. */
void *bytes_create(size_t struct_size, const char *file, uint64_t size, failure *error);
/* The blob stays the caller's, and must outlive the reader. */
byte_reader *bytes_open_blob(blob *file, failure *error);
void bytes_close(byte_reader *in);

static inline size_t bytes_buffered(const byte_reader *in)
{
    return (size_t)(in->end - in->at);
}

/* Buffers `wanted` bytes, or all that are left. */
bool bytes_fill(byte_reader *in, size_t wanted, failure *error);
/* Consumes `count` bytes, which hold until the next call. NULL if the data is cut short. */
const uint8_t *bytes_take(byte_reader *in, size_t count, failure *error);
/* Consumes any number of bytes, copying them unless `into` is NULL. */
bool bytes_copy(byte_reader *in, uint8_t *into, uint64_t count, failure *error);
uint64_t bytes_offset(const byte_reader *in);
uint64_t bytes_left(const byte_reader *in);
/* Fails unless `count` items of `item_size` bytes are still to come. */
bool bytes_expect(const byte_reader *in, uint64_t count, size_t item_size, failure *error);
/* Fails if there is more. An archive's checksum is tested on the way. */
bool bytes_finish(byte_reader *in, failure *error);
/* Like fail, with the file, member and offset in front. */
bool bytes_fail(const byte_reader *in, failure *error, const char *format, ...) PRINTF_LIKE(3, 4);

static inline uint32_t little_u32(const uint8_t *bytes)
{
    return (uint32_t)bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 |
           (uint32_t)bytes[3] << 24;
}

static inline uint64_t little_u64(const uint8_t *bytes)
{
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    return word;
}

static inline float little_f32(const uint8_t *bytes)
{
    uint32_t word = little_u32(bytes);
    float number;
    memcpy(&number, &word, sizeof number);
    return number;
}

static inline double little_f64(const uint8_t *bytes)
{
    uint64_t word = little_u64(bytes);
    double number;
    memcpy(&number, &word, sizeof number);
    return number;
}

#endif
