#include "base/inflater.h"

#ifndef OLEDSIM_WITH_ISAL

#include <stdlib.h>

#define ZLIB_CONST
#include <zlib.h>

struct inflater {
    z_stream z;
};

inflater *inflater_open(inflate_wrapping wrapping)
{
    /* zlib takes the wrapping as a change to the size of the window. */
    int window_bits = wrapping == INFLATE_GZIP ? MAX_WBITS + 16 : -MAX_WBITS;
    inflater *self = calloc(1, sizeof *self);
    if (self != NULL && inflateInit2(&self->z, window_bits) != Z_OK) {
        free(self);
        return NULL;
    }
    return self;
}

inflate_status inflater_run(inflater *self, inflate_buffers *buffers)
{
    z_stream *z = &self->z;
    z->next_in = buffers->in;
    z->avail_in = (uInt)buffers->in_size;
    z->next_out = buffers->out;
    z->avail_out = (uInt)buffers->out_size;
    int result = inflate(z, Z_NO_FLUSH);
    *buffers = (inflate_buffers){z->next_in, z->avail_in, z->next_out, z->avail_out};
    switch (result) {
    case Z_OK:
    case Z_BUF_ERROR:
        return INFLATE_GOING;
    case Z_STREAM_END:
        return INFLATE_ENDED;
    case Z_MEM_ERROR:
        return INFLATE_NO_MEMORY;
    default:
        return INFLATE_DAMAGED;
    }
}

void inflater_reset(inflater *self)
{
    inflateReset(&self->z);
}

void inflater_close(inflater *self)
{
    inflateEnd(&self->z);
    free(self);
}

uint32_t inflater_crc32(uint32_t crc, const void *bytes, size_t size)
{
    return (uint32_t)crc32_z(crc, bytes, size);
}

#endif
