/* A pipe. So that it can be rewound, its bytes are copied to a temporary file as they pass. */
#include <errno.h>
#include <unistd.h>

#include "base/limits.h"
#include "posix/descriptor.h"
#include "posix/files.h"

typedef struct {
    feed base;
    int fd;
    /* The bytes so far. A failure to keep them matters only if a rewind comes. */
    int copy;
    int copy_errno;
    uint64_t copied, position;
} pipe_feed;

static void drop_copy(pipe_feed *pipe, int cause)
{
    pipe->copy_errno = cause;
    descriptor_close(&pipe->copy);
}

static void extend_copy(pipe_feed *pipe, const char *bytes, size_t size)
{
    if (pipe->copy < 0) {
        return;
    }
    if (pipe->base.last_pass || pipe->copied > LIMIT_UNPACKED_BYTES) {
        drop_copy(pipe, pipe->base.last_pass ? ESPIPE : EFBIG);
    } else if (descriptor_write(pipe->copy, bytes, size)) {
        pipe->copied += size;
    } else {
        drop_copy(pipe, errno);
    }
}

static bool read_pipe(feed *self, char *into, size_t room, size_t *got, failure *error)
{
    pipe_feed *pipe = (pipe_feed *)self;
    if (pipe->position < pipe->copied) {
        if (!descriptor_read(pipe->copy, into, room, got)) {
            return descriptor_fail_temporary(error, self->name);
        }
    } else if (descriptor_read(pipe->fd, into, room, got)) {
        extend_copy(pipe, into, *got);
    } else {
        return fail_errno(error, self->name, "read it");
    }
    pipe->position += *got;
    return true;
}

static bool rewind_pipe(feed *self, failure *error)
{
    pipe_feed *pipe = (pipe_feed *)self;
    errno = pipe->copy_errno;
    if (pipe->copy < 0 || lseek(pipe->copy, 0, SEEK_SET) < 0) {
        return descriptor_fail_temporary(error, self->name);
    }
    pipe->position = 0;
    return true;
}

static bool pipe_ready(feed *self)
{
    const pipe_feed *pipe = (pipe_feed *)self;
    return pipe->position < pipe->copied || descriptor_readable(pipe->fd, FEED_WAIT_MS);
}

static void release_pipe(feed *self)
{
    pipe_feed *pipe = (pipe_feed *)self;
    descriptor_close(&pipe->fd);
    descriptor_close(&pipe->copy);
}

feed *feed_open_pipe(int fd, failure *error)
{
    pipe_feed *pipe = feed_allocate(sizeof *pipe, error);
    if (pipe == NULL) {
        close(fd);
        return NULL;
    }
    pipe->base = (feed){.is_pipe = true,
                        .read = read_pipe,
                        .rewind = rewind_pipe,
                        .ready = pipe_ready,
                        .release = release_pipe};
    pipe->fd = fd;
    pipe->copy = descriptor_temporary();
    pipe->copy_errno = errno;
    return &pipe->base;
}
