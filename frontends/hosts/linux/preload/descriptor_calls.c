/* The calls that take a descriptor, which may be a mock device's. */
#include <errno.h>
#include <poll.h>
#include <stdarg.h>
#include <sys/epoll.h>
#include <sys/uio.h>
#include <unistd.h>

#include "hosts/linux/preload/preload.h"

int mock_ioctl(int fd, unsigned long request, ...) REPLACES(ioctl);
int mock_poll(struct pollfd *watched, nfds_t count, int timeout) REPLACES(poll);
int mock_epoll_ctl(int set, int operation, int fd, struct epoll_event *event) REPLACES(epoll_ctl);

/* A read or write, whose parameters include `fd`, `buffer` and `size`. */
#define DEFINE_TRANSFER(name, call, parameters, arguments, at, is_positioned)                      \
    ssize_t mock_##name parameters REPLACES(name);                                                 \
    ssize_t mock_##name parameters                                                                 \
    {                                                                                              \
        FIND_NEXT(mock_##name, name)                                                               \
        call_request request = {.kind = (call),                                                    \
                                .what = (uint64_t)size,                                            \
                                .argument = (uintptr_t)buffer,                                     \
                                .offset = (at),                                                    \
                                .has_offset = (is_positioned)};                                    \
        ssize_t result = 0;                                                                        \
        return helper_call(fd, request, &result) ? result : next arguments;                        \
    }

/* With the forms that take an offset. */
#define DEFINE_TRANSFERS(name, call, buffer_type, size_type)                                       \
    DEFINE_TRANSFER(name, call, (int fd, buffer_type buffer, size_type size), (fd, buffer, size),  \
                    0, false)                                                                      \
    DEFINE_TRANSFER(p##name, call, (int fd, buffer_type buffer, size_type size, off_t offset),     \
                    (fd, buffer, size, offset), offset, true)                                      \
    DEFINE_TRANSFER(p##name##64, call,                                                             \
                    (int fd, buffer_type buffer, size_type size, off64_t offset),                  \
                    (fd, buffer, size, offset), offset, true)

DEFINE_TRANSFERS(read, CALL_READ, void *, size_t)
DEFINE_TRANSFERS(write, CALL_WRITE, const void *, size_t)
DEFINE_TRANSFERS(readv, CALL_READV, const struct iovec *, int)
DEFINE_TRANSFERS(writev, CALL_WRITEV, const struct iovec *, int)

/* What _FORTIFY_SOURCE calls. The C library's own form reports an overflow. */
ssize_t checked_read(int fd, void *into, size_t size, size_t room) REPLACES(__read_chk);
ssize_t checked_read(int fd, void *into, size_t size, size_t room)
{
    FIND_NEXT(checked_read, __read_chk)
    return size <= room ? mock_read(fd, into, size) : next(fd, into, size, room);
}

#define DEFINE_POSITIONED(suffix)                                                                  \
    ssize_t checked_pread##suffix(int fd, void *into, size_t size, off##suffix##_t offset,         \
                                  size_t room) REPLACES(__pread##suffix##_chk);                    \
    ssize_t checked_pread##suffix(int fd, void *into, size_t size, off##suffix##_t offset,         \
                                  size_t room)                                                     \
    {                                                                                              \
        FIND_NEXT(checked_pread##suffix, __pread##suffix##_chk)                                    \
        return size <= room ? mock_pread64(fd, into, size, offset)                                 \
                            : next(fd, into, size, offset, room);                                  \
    }                                                                                              \
    off##suffix##_t mock_lseek##suffix(int fd, off##suffix##_t offset, int whence)                 \
        REPLACES(lseek##suffix);                                                                   \
    off##suffix##_t mock_lseek##suffix(int fd, off##suffix##_t offset, int whence)                 \
    {                                                                                              \
        FIND_NEXT(mock_lseek##suffix, lseek##suffix)                                               \
        call_request request = {.kind = CALL_SEEK, .what = (uint64_t)whence, .offset = offset};    \
        ssize_t result = 0;                                                                        \
        return helper_call(fd, request, &result) ? result : next(fd, offset, whence);              \
    }

DEFINE_POSITIONED()
DEFINE_POSITIONED(64)

int mock_ioctl(int fd, unsigned long request, ...)
{
    FIND_NEXT(mock_ioctl, ioctl)
    va_list arguments;
    va_start(arguments, request);
    void *argument = va_arg(arguments, void *);
    va_end(arguments);
    unsigned type = request >> 8 & 0xFF;
    call_request call = {
        .kind = CALL_IOCTL, .what = (uint32_t)request, .argument = (uintptr_t)argument};
    ssize_t result = 0;
    if ((type == IOCTL_TYPE_I2C || type == IOCTL_TYPE_SPI || type == IOCTL_TYPE_GPIO) &&
        helper_call(fd, call, &result)) {
        return (int)result;
    }
    return next(fd, request, argument);
}

/* A `value` file in sysfs signals an edge as urgent data. Its mock has a packet waiting instead. */
static bool is_sysfs_value(int fd)
{
    path_target target;
    return device_identify(fd, &target) && target.kind == SYSFS_VALUE;
}

int mock_poll(struct pollfd *watched, nfds_t count, int timeout)
{
    FIND_NEXT(mock_poll, poll)
    enum { MOST_TRANSLATED = 64 };
    short asked[MOST_TRANSLATED];
    nfds_t translated = count < MOST_TRANSLATED ? count : MOST_TRANSLATED;
    for (nfds_t i = 0; i < translated; i++) {
        bool awaits_edge = (watched[i].events & POLLPRI) != 0 && is_sysfs_value(watched[i].fd);
        asked[i] = (short)(awaits_edge ? watched[i].events : 0);
        watched[i].events = (short)(awaits_edge ? POLLIN : watched[i].events);
    }
    int ready = next(watched, count, timeout);
    for (nfds_t i = 0; i < translated; i++) {
        if (asked[i] != 0) {
            watched[i].events = asked[i];
            watched[i].revents = watched[i].revents != 0 ? POLLPRI | POLLERR : 0;
        }
    }
    return ready;
}

int mock_epoll_ctl(int set, int operation, int fd, struct epoll_event *event)
{
    FIND_NEXT(mock_epoll_ctl, epoll_ctl)
    if (operation == EPOLL_CTL_DEL || event == NULL || !(event->events & EPOLLPRI) ||
        !is_sysfs_value(fd)) {
        return next(set, operation, fd, event);
    }
    return next(set, operation, fd, &(struct epoll_event){event->events | EPOLLIN, event->data});
}
