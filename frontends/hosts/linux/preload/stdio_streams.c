/* stdio on a mock device. The C library's own streams make their system calls directly, so these
 * get their errors and input from streams that call read and write as a program would. */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "hosts/linux/preload/preload.h"

enum { BLOCK_SIZE = 4096 }; /* st_blksize, by which stdio sizes its buffer */

typedef struct {
    int fd;
    char buffer[BLOCK_SIZE];
} device_stream;

FILE *mock_fdopen(int fd, const char *mode) REPLACES(fdopen);

static ssize_t read_stream(void *cookie, char *into, size_t size)
{
    return read(((device_stream *)cookie)->fd, into, size);
}

/* To stdio, 0 is the failure. */
static ssize_t write_stream(void *cookie, const char *bytes, size_t size)
{
    size_t done = 0;
    for (ssize_t count = 1; done < size && count > 0; done += count > 0 ? (size_t)count : 0) {
        count = write(((device_stream *)cookie)->fd, bytes + done, size - done);
    }
    return (ssize_t)done;
}

static int seek_stream(void *cookie, off64_t *offset, int whence)
{
    *offset = lseek64(((device_stream *)cookie)->fd, *offset, whence);
    return *offset < 0 ? -1 : 0;
}

static int close_stream(void *cookie)
{
    int result = close(((device_stream *)cookie)->fd);
    free(cookie);
    return result;
}

static FILE *wrap_descriptor(int fd, const char *mode)
{
    static const cookie_io_functions_t calls = {read_stream, write_stream, seek_stream,
                                                close_stream};
    device_stream *cookie = malloc(sizeof *cookie);
    FILE *stream = cookie != NULL ? fopencookie(cookie, mode, calls) : NULL;
    if (stream == NULL) {
        free(cookie);
        return NULL;
    }
    cookie->fd = fd;
    stream->_fileno = fd; /* for fileno, since an ioctl needs the descriptor */
    setvbuf(stream, cookie->buffer, _IOFBF, sizeof cookie->buffer);
    return stream;
}

FILE *mock_fdopen(int fd, const char *mode)
{
    FIND_NEXT(mock_fdopen, fdopen)
    return device_is_mock(fd) ? wrap_descriptor(fd, mode) : next(fd, mode);
}

static FILE *open_device_stream(const path_target *target, const char *mode)
{
    int one_way = mode[0] == 'r' ? O_RDONLY : O_WRONLY;
    int access_mode = strchr(mode, '+') != NULL ? O_RDWR : one_way;
    int fd = device_open(target, access_mode | (strchr(mode, 'e') != NULL ? O_CLOEXEC : 0));
    FILE *stream = fd >= 0 ? wrap_descriptor(fd, mode) : NULL;
    if (stream == NULL && fd >= 0) {
        close(fd);
    }
    return stream;
}

#define DEFINE_FOPEN(name)                                                                         \
    FILE *mock_##name(const char *path, const char *mode) REPLACES(name);                          \
    FILE *mock_##name(const char *path, const char *mode)                                          \
    {                                                                                              \
        FIND_NEXT(mock_##name, name)                                                               \
        path_target target;                                                                        \
        path_look_up(path, &target);                                                               \
        return target.kind != DEVICE_NONE ? open_device_stream(&target, mode)                      \
                                          : next(target.path, mode);                               \
    }

DEFINE_FOPEN(fopen)
DEFINE_FOPEN(fopen64)
