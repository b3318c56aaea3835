/* The calls that take a path. glibc has several names for each. */
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "hosts/linux/preload/preload.h"

/* A character device that anyone may use, which lends the mock ones their attributes. */
#define MODEL_DEVICE "/dev/null"
#define GPIO_SUBSYSTEM_LINK "/sys/dev/char/254:0/subsystem"

enum { I2C_MAJOR = 89, SPI_MAJOR = 153 };

int mock_openat(int folder, const char *path, int flags, ...) REPLACES(openat);
int mock_openat64(int folder, const char *path, int flags, ...) REPLACES(openat64);
int mock_open(const char *path, int flags, ...) REPLACES(open);
int mock_open64(const char *path, int flags, ...) REPLACES(open64);

static int open_path(int folder, const char *path, int flags, va_list rest)
{
    FIND_NEXT(mock_openat64, openat64)
    bool has_mode = (flags & O_CREAT) != 0 || (flags & O_TMPFILE) == O_TMPFILE;
    mode_t mode = has_mode ? va_arg(rest, mode_t) : 0;
    path_target target;
    path_resolve(path, &target);
    return target.kind != DEVICE_NONE ? device_open(&target, flags)
                                      : next(folder, target.path, flags, mode);
}

#define OPEN_BODY(folder)                                                                          \
    va_list rest;                                                                                  \
    va_start(rest, flags);                                                                         \
    int fd = open_path(folder, path, flags, rest);                                                 \
    va_end(rest);                                                                                  \
    return fd;

/* With the forms that _FORTIFY_SOURCE calls when there is no mode. */
#define DEFINE_OPEN(suffix)                                                                        \
    int mock_open##suffix(const char *path, int flags, ...)                                        \
    {                                                                                              \
        OPEN_BODY(AT_FDCWD)                                                                        \
    }                                                                                              \
    int mock_openat##suffix(int folder, const char *path, int flags, ...)                          \
    {                                                                                              \
        OPEN_BODY(folder)                                                                          \
    }                                                                                              \
    int checked_open##suffix(const char *path, int flags) REPLACES(__open##suffix##_2);            \
    int checked_open##suffix(const char *path, int flags)                                          \
    {                                                                                              \
        return mock_open(path, flags, 0);                                                          \
    }                                                                                              \
    int checked_openat##suffix(int folder, const char *path, int flags)                            \
        REPLACES(__openat##suffix##_2);                                                            \
    int checked_openat##suffix(int folder, const char *path, int flags)                            \
    {                                                                                              \
        return mock_openat(folder, path, flags, 0);                                                \
    }

DEFINE_OPEN()
DEFINE_OPEN(64)

static FILE *open_device_stream(const path_target *target, const char *mode)
{
    int fd = device_open(target, strchr(mode, 'e') != NULL ? O_CLOEXEC : 0);
    FILE *stream = fd >= 0 ? fdopen(fd, mode) : NULL;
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
        path_resolve(path, &target);                                                               \
        return target.kind != DEVICE_NONE ? open_device_stream(&target, mode)                      \
                                          : next(target.path, mode);                               \
    }

DEFINE_FOPEN(fopen)
DEFINE_FOPEN(fopen64)

/* The path to ask the C library about. */
static const char *path_to_inspect(const char *path, path_target *target)
{
    path_resolve(path, target);
    return target->kind != DEVICE_NONE ? MODEL_DEVICE : target->path;
}

static dev_t device_number(const path_target *target)
{
    return target->kind == DEVICE_GPIO_CHIP
               ? makedev(GPIO_MAJOR, 0)
               : makedev(target->kind == DEVICE_I2C ? I2C_MAJOR : SPI_MAJOR, target->number);
}

/* A call that only asks about `path`, which its arguments must spell `asked`. */
#define DEFINE_INQUIRY(name, parameters, arguments, on_device)                                     \
    int mock_##name parameters REPLACES(name);                                                     \
    int mock_##name parameters                                                                     \
    {                                                                                              \
        FIND_NEXT(mock_##name, name)                                                               \
        path_target target;                                                                        \
        const char *asked = path_to_inspect(path, &target);                                        \
        int result = next arguments;                                                               \
        if (result == 0 && target.kind != DEVICE_NONE) {                                           \
            on_device;                                                                             \
        }                                                                                          \
        return result;                                                                             \
    }

#define SET_RDEV (about->st_rdev = device_number(&target))

DEFINE_INQUIRY(stat, (const char *path, struct stat *about), (asked, about), SET_RDEV)
DEFINE_INQUIRY(lstat, (const char *path, struct stat *about), (asked, about), SET_RDEV)
DEFINE_INQUIRY(stat64, (const char *path, struct stat64 *about), (asked, about), SET_RDEV)
DEFINE_INQUIRY(lstat64, (const char *path, struct stat64 *about), (asked, about), SET_RDEV)
DEFINE_INQUIRY(fstatat, (int folder, const char *path, struct stat *about, int flags),
               (folder, asked, about, flags), SET_RDEV)
DEFINE_INQUIRY(fstatat64, (int folder, const char *path, struct stat64 *about, int flags),
               (folder, asked, about, flags), SET_RDEV)
DEFINE_INQUIRY(statx, (int folder, const char *path, int flags, unsigned mask, struct statx *about),
               (folder, asked, flags, mask, about),
               (about->stx_rdev_major = major(device_number(&target)),
                about->stx_rdev_minor = minor(device_number(&target))))
DEFINE_INQUIRY(access, (const char *path, int mode), (asked, mode), (void)0)
DEFINE_INQUIRY(euidaccess, (const char *path, int mode), (asked, mode), (void)0)
DEFINE_INQUIRY(eaccess, (const char *path, int mode), (asked, mode), (void)0)
DEFINE_INQUIRY(faccessat, (int folder, const char *path, int mode, int flags),
               (folder, asked, mode, flags), (void)0)

/* `ls -l` asks for these. */
#define DEFINE_GETXATTR(name)                                                                      \
    ssize_t mock_##name(const char *path, const char *key, void *into, size_t size)                \
        REPLACES(name);                                                                            \
    ssize_t mock_##name(const char *path, const char *key, void *into, size_t size)                \
    {                                                                                              \
        FIND_NEXT(mock_##name, name)                                                               \
        path_target target;                                                                        \
        return next(path_to_inspect(path, &target), key, into, size);                              \
    }

DEFINE_GETXATTR(getxattr)
DEFINE_GETXATTR(lgetxattr)

char *mock_realpath(const char *path, char *into) REPLACES(realpath);
char *mock_realpath_checked(const char *path, char *into, size_t room) REPLACES(__realpath_chk);

/* libgpiod 2 follows the link to learn whether a device is a GPIO chip. */
char *mock_realpath(const char *path, char *into)
{
    FIND_NEXT(mock_realpath, realpath)
    path_target target;
    path_resolve(path, &target);
    const char *answer = target.kind != DEVICE_NONE ? path : NULL;
    if (path != NULL && strcmp(path, GPIO_SUBSYSTEM_LINK) == 0) {
        answer = "/sys/bus/gpio";
    }
    if (answer == NULL) {
        return next(target.path, into);
    }
    if (into == NULL) {
        return strdup(answer);
    }
    snprintf(into, PATH_MAX, "%s", answer);
    return into;
}

char *mock_realpath_checked(const char *path, char *into, size_t room)
{
    FIND_NEXT(mock_realpath_checked, __realpath_chk)
    return room >= PATH_MAX ? mock_realpath(path, into) : next(path, into, room);
}
