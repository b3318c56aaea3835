/* A firmware file for a Cortex-M chip: UF2, ELF, Intel HEX or a plain binary. */
#ifndef OLEDSIM_HOSTS_ARM_IMAGE_H
#define OLEDSIM_HOSTS_ARM_IMAGE_H

#include <stdint.h>

#include "base/stream.h"

typedef struct {
    uint32_t address;
    size_t size;
    uint8_t *bytes;
} image_segment;

typedef struct {
    uint32_t address, size;
    char *name;
} image_function;

typedef struct {
    image_segment *segments;
    size_t segment_count, total_bytes;
    image_function *functions;
    size_t function_count;
    bool is_plain_binary; /* its one segment is at 0, and belongs at the start of flash */
    const char *mcu;      /* the chip that a UF2 file names, or NULL */
} firmware_image;

/* `self` must be zeroed, and needs image_free whether or not this succeeds. */
bool image_read(firmware_image *self, stream *in, failure *error);
void image_free(firmware_image *self);

#endif
