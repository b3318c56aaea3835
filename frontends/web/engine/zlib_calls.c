/* The few calls that oledsim makes of zlib. Debian has no zlib for WebAssembly, so they go to pako,
 * its port to JavaScript. */
#include <zlib.h>

#include "web/engine/host.h"

/* zlib leaves this member to its own use. It holds the host's number for the stream. */
static int number_of(const z_stream *strm)
{
    return (int)strm->reserved;
}

int inflateInit2_(z_streamp strm, int windowBits, const char *version, int stream_size)
{
    (void)version;
    (void)stream_size;
    strm->reserved = (uLong)host_inflate_open(windowBits);
    return Z_OK;
}

int inflate(z_streamp strm, int flush)
{
    (void)flush;
    uInt offered = strm->avail_in;
    uInt room = strm->avail_out;
    int result = host_inflate(number_of(strm), strm->next_in, &strm->avail_in, strm->next_out,
                              &strm->avail_out);
    strm->next_in += offered - strm->avail_in;
    strm->next_out += room - strm->avail_out;
    return result;
}

int inflateReset(z_streamp strm)
{
    host_inflate_reset(number_of(strm));
    return Z_OK;
}

int inflateEnd(z_streamp strm)
{
    host_inflate_close(number_of(strm));
    return Z_OK;
}

int compress(Bytef *dest, uLongf *destLen, const Bytef *source, uLong sourceLen)
{
    *destLen = host_deflate(source, sourceLen, dest, *destLen);
    return *destLen > 0 ? Z_OK : Z_BUF_ERROR;
}

uLong crc32_z(uLong adler, const Bytef *buf, z_size_t len)
{
    return host_crc32((uint32_t)adler, buf, len);
}
