#include "posix/descriptor.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool descriptor_read(int fd, void *into, size_t room, size_t *got)
{
    for (;;) {
        ssize_t count = read(fd, into, room);
        if (count >= 0) {
            *got = (size_t)count;
            return true;
        }
        if (errno == EAGAIN) { /* whoever started us may have left the pipe non-blocking */
            descriptor_readable(fd, -1);
        } else if (errno != EINTR) {
            return false;
        }
    }
}

bool descriptor_write(int fd, const void *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        ssize_t count = write(fd, (const char *)bytes + done, size - done);
        if (count >= 0) {
            done += (size_t)count;
        } else if (errno != EINTR) {
            return false;
        }
    }
    return true;
}

bool descriptor_readable(int fd, int wait_ms)
{
    struct pollfd request = {.fd = fd, .events = POLLIN};
    return poll(&request, 1, wait_ms) > 0;
}

void descriptor_close(int *fd)
{
    int cause = errno;
    if (*fd >= 0) {
        close(*fd);
    }
    *fd = -1;
    errno = cause;
}

static const char *temporary_folder(void)
{
    const char *folder = getenv("TMPDIR");
    return folder != NULL && folder[0] != '\0' ? folder : "/tmp";
}

int descriptor_temporary(void)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/oledsim-XXXXXX", temporary_folder());
    int fd = mkostemp(path, O_CLOEXEC);
    if (fd >= 0) {
        unlink(path);
    }
    return fd;
}

bool descriptor_fail_temporary(failure *error, const char *name)
{
    fail(error, "%s: cannot keep a temporary copy in %s: %s", name, temporary_folder(),
         strerror(errno));
    return fail_hint(error, "set TMPDIR to a writable folder with room for the input");
}
