#include "base/inflater.h"

#ifdef OLEDSIM_WITH_ISAL

#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>
#include <stdbool.h>
#include <stdlib.h>

struct inflater {
    inflate_wrapping wrapping;
    /* isal_inflate can read a gzip header itself, but keeps none of it from one call to the next.
     */
    bool is_in_header;
    struct isal_gzip_header header;
    struct inflate_state state;
};

inflater *inflater_open(inflate_wrapping wrapping)
{
    inflater *self = calloc(1, sizeof *self);
    if (self != NULL) {
        self->wrapping = wrapping;
        inflater_reset(self);
    }
    return self;
}

static inflate_status unpack(inflater *self)
{
    if (self->is_in_header) {
        int result = isal_read_gzip_header(&self->state, &self->header);
        if (result != ISAL_DECOMP_OK) {
            return result == ISAL_END_INPUT ? INFLATE_GOING : INFLATE_DAMAGED;
        }
        self->is_in_header = false;
    }
    if (isal_inflate(&self->state) != ISAL_DECOMP_OK) {
        return INFLATE_DAMAGED;
    }
    return self->state.block_state == ISAL_BLOCK_FINISH ? INFLATE_ENDED : INFLATE_GOING;
}

inflate_status inflater_run(inflater *self, inflate_buffers *buffers)
{
    struct inflate_state *state = &self->state;
    state->next_in = (uint8_t *)buffers->in; /* which is only read */
    state->avail_in = (uint32_t)buffers->in_size;
    state->next_out = buffers->out;
    state->avail_out = (uint32_t)buffers->out_size;
    inflate_status status = unpack(self);
    *buffers =
        (inflate_buffers){state->next_in, state->avail_in, state->next_out, state->avail_out};
    return status;
}

void inflater_reset(inflater *self)
{
    isal_inflate_init(&self->state);
    isal_gzip_header_init(&self->header);
    self->is_in_header = self->wrapping == INFLATE_GZIP;
    self->state.crc_flag = self->is_in_header ? ISAL_GZIP_NO_HDR_VER : ISAL_DEFLATE;
}

void inflater_close(inflater *self)
{
    free(self);
}

uint32_t inflater_crc32(uint32_t crc, const void *bytes, size_t size)
{
    return crc32_gzip_refl(crc, bytes, size);
}

#endif
