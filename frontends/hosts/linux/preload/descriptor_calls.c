/* The calls that take a descriptor, which may be a mock device's. */
#include <stdarg.h>
#include <sys/uio.h>
#include <unistd.h>

#include "hosts/linux/preload/preload.h"

int mock_ioctl(int fd, unsigned long request, ...) REPLACES(ioctl);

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
