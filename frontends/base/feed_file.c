/* Files, pipes and memory. */
#include "base/feed.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/descriptor.h"
#include "base/limits.h"

typedef struct {
    feed base;
    int fd;
    off_t origin; /* standard input may be a file that is partly read */
    /* A pipe's bytes so far. A failure to keep them matters only if a rewind comes. */
    int copy;
    int copy_errno;
    uint64_t copied, position;
} file_feed;

static bool read_file(feed *self, char *into, size_t room, size_t *got, failure *error)
{
    const file_feed *file = (file_feed *)self;
    return descriptor_read(file->fd, into, room, got) || fail_errno(error, self->name, "read it");
}

static bool rewind_file(feed *self, failure *error)
{
    const file_feed *file = (file_feed *)self;
    return lseek(file->fd, file->origin, SEEK_SET) >= 0 ||
           fail_errno(error, self->name, "read it again");
}

static int whole_file(const feed *self)
{
    const file_feed *file = (const file_feed *)self;
    return file->origin == 0 ? file->fd : -1;
}

static void drop_copy(file_feed *pipe, int cause)
{
    pipe->copy_errno = cause;
    descriptor_close(&pipe->copy);
}

static void extend_copy(file_feed *pipe, const char *bytes, size_t size)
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
    file_feed *pipe = (file_feed *)self;
    if (pipe->position < pipe->copied) {
        if (!descriptor_read(pipe->copy, into, room, got)) {
            return descriptor_fail_temporary(error, self->name);
        }
    } else if (read_file(self, into, room, got, error)) {
        extend_copy(pipe, into, *got);
    } else {
        return false;
    }
    pipe->position += *got;
    return true;
}

static bool rewind_pipe(feed *self, failure *error)
{
    file_feed *pipe = (file_feed *)self;
    errno = pipe->copy_errno;
    if (pipe->copy < 0 || lseek(pipe->copy, 0, SEEK_SET) < 0) {
        return descriptor_fail_temporary(error, self->name);
    }
    pipe->position = 0;
    return true;
}

static bool pipe_ready(feed *self)
{
    const file_feed *pipe = (file_feed *)self;
    return pipe->position < pipe->copied || descriptor_readable(pipe->fd, FEED_WAIT_MS);
}

static void release_file(feed *self)
{
    file_feed *file = (file_feed *)self;
    descriptor_close(&file->fd);
    descriptor_close(&file->copy);
}

static int open_readable(const char *path, const char *name, struct stat *status, failure *error)
{
    int fd = strcmp(path, "-") == 0 ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                    : open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    if (fd < 0 || fstat(fd, status) != 0) {
        fail_errno(error, name, "open it");
        descriptor_close(&fd);
    } else if (S_ISDIR(status->st_mode)) {
        fail(error, "%s: this is a directory, not a file", name);
        fail_hint(error, "name the capture or script inside it");
        descriptor_close(&fd);
    }
    return fd;
}

feed *feed_open_file(const char *path, const char *name, failure *error)
{
    struct stat status = {0};
    int fd = open_readable(path, name, &status, error);
    file_feed *file = fd < 0 ? NULL : feed_allocate(sizeof *file, error);
    if (file == NULL) {
        descriptor_close(&fd);
        return NULL;
    }
    file->fd = fd;
    file->origin = S_ISREG(status.st_mode) ? lseek(fd, 0, SEEK_CUR) : -1;
    if (file->origin >= 0) {
        file->base = (feed){.read = read_file, .rewind = rewind_file, .file = whole_file};
        file->base.size = (uint64_t)status.st_size;
        file->copy = -1;
    } else {
        file->base = (feed){.read = read_pipe, .rewind = rewind_pipe, .ready = pipe_ready};
        file->copy = descriptor_temporary();
        file->copy_errno = errno;
    }
    file->base.is_pipe = file->origin < 0 || strcmp(path, "-") == 0;
    file->base.release = release_file;
    return &file->base;
}

typedef struct {
    feed base;
    const char *bytes;
    size_t position;
} memory_feed;

static bool read_memory(feed *self, char *into, size_t room, size_t *got, failure *error)
{
    (void)error;
    memory_feed *memory = (memory_feed *)self;
    size_t left = (size_t)self->size - memory->position;
    *got = left < room ? left : room;
    if (*got > 0) {
        memcpy(into, memory->bytes + memory->position, *got);
    }
    memory->position += *got;
    return true;
}

static bool rewind_memory(feed *self, failure *error)
{
    (void)error;
    ((memory_feed *)self)->position = 0;
    return true;
}

feed *feed_open_memory(const void *bytes, size_t size, failure *error)
{
    memory_feed *memory = feed_allocate(sizeof *memory, error);
    if (memory == NULL) {
        return NULL;
    }
    memory->base = (feed){.size = size, .read = read_memory, .rewind = rewind_memory};
    memory->bytes = bytes;
    return &memory->base;
}
