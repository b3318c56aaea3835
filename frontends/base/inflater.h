/* Unpacks deflate data (RFC 1951) a piece at a time, in fixed memory. A build has one of two
 * implementations: ISA-L where OLEDSIM_WITH_ISAL is defined, and otherwise zlib, which is slower.
 */
#ifndef OLEDSIM_BASE_INFLATER_H
#define OLEDSIM_BASE_INFLATER_H

#include <stddef.h>
#include <stdint.h>

typedef struct inflater inflater;

typedef enum {
    INFLATE_BARE, /* input past the end of the data may be consumed too */
    INFLATE_GZIP  /* one member of a gzip file, whose checksum is tested */
} inflate_wrapping;

/* The most that either buffer may hold. */
#define INFLATE_MOST_BYTES ((size_t)1 << 30)

/* Each call moves the pointers on, and lowers the sizes. */
typedef struct {
    const uint8_t *in;
    size_t in_size;
    uint8_t *out;
    size_t out_size;
} inflate_buffers;

typedef enum {
    INFLATE_GOING, /* it needs more input, or more room */
    INFLATE_ENDED,
    INFLATE_DAMAGED,
    INFLATE_NO_MEMORY
} inflate_status;

/* NULL if memory is short. */
inflater *inflater_open(inflate_wrapping wrapping);
inflate_status inflater_run(inflater *self, inflate_buffers *buffers);
/* Makes it ready for other data. */
void inflater_reset(inflater *self);
void inflater_close(inflater *self);

/* The CRC-32 of gzip and ZIP, continued over more bytes. It starts at 0. */
uint32_t inflater_crc32(uint32_t crc, const void *bytes, size_t size);

#endif
