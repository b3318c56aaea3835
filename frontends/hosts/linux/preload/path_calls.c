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

#define GPIO_SUBSYSTEM_LINK "/sys/dev/char/254:0/subsystem"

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
    path_look_up(path, &target);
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

/* The path to ask the C library about. */
static const char *path_to_inspect(const char *path, path_target *target)
{
    path_look_up(path, target);
    return target->path;
}

/* The same for a call that takes a descriptor too, and is about it if the path is empty. */
static const char *path_at(int folder, const char *path, int flags, path_target *target)
{
    bool is_empty = (flags & AT_EMPTY_PATH) != 0 && (path == NULL || path[0] == '\0');
    return is_empty && device_identify(folder, target) ? target->path
                                                       : path_to_inspect(path, target);
}

/* A call that only asks about a file, whose path its arguments must spell `asked`. */
#define DEFINE_INQUIRY(name, parameters, look_up, arguments, on_device)                            \
    int mock_##name parameters REPLACES(name);                                                     \
    int mock_##name parameters                                                                     \
    {                                                                                              \
        FIND_NEXT(mock_##name, name)                                                               \
        path_target target;                                                                        \
        const char *asked = look_up;                                                               \
        int result = next arguments;                                                               \
        if (result == 0 && target.kind != DEVICE_NONE) {                                           \
            on_device;                                                                             \
        }                                                                                          \
        return result;                                                                             \
    }

#define BY_PATH path_to_inspect(path, &target)
#define BY_EITHER path_at(folder, path, flags, &target)
#define SET_RDEV (about->st_rdev = path_device_number(&target))

#define DEFINE_STAT(suffix)                                                                        \
    DEFINE_INQUIRY(stat##suffix, (const char *path, struct stat##suffix *about), BY_PATH,          \
                   (asked, about), SET_RDEV)                                                       \
    DEFINE_INQUIRY(lstat##suffix, (const char *path, struct stat##suffix *about), BY_PATH,         \
                   (asked, about), SET_RDEV)                                                       \
    DEFINE_INQUIRY(fstatat##suffix,                                                                \
                   (int folder, const char *path, struct stat##suffix *about, int flags),          \
                   BY_EITHER, (folder, asked, about, flags), SET_RDEV)                             \
    int mock_fstat##suffix(int fd, struct stat##suffix *about) REPLACES(fstat##suffix);            \
    int mock_fstat##suffix(int fd, struct stat##suffix *about)                                     \
    {                                                                                              \
        FIND_NEXT(mock_fstat##suffix, fstat##suffix)                                               \
        int result = next(fd, about);                                                              \
        return result == 0 && S_ISSOCK(about->st_mode)                                             \
                   ? mock_fstatat##suffix(fd, "", about, AT_EMPTY_PATH)                            \
                   : result;                                                                       \
    }

DEFINE_STAT()
DEFINE_STAT(64)
DEFINE_INQUIRY(statx, (int folder, const char *path, int flags, unsigned mask, struct statx *about),
               BY_EITHER, (folder, asked, flags, mask, about),
               (about->stx_rdev_major = major(path_device_number(&target)),
                about->stx_rdev_minor = minor(path_device_number(&target))))
DEFINE_INQUIRY(access, (const char *path, int mode), BY_PATH, (asked, mode), (void)0)
DEFINE_INQUIRY(euidaccess, (const char *path, int mode), BY_PATH, (asked, mode), (void)0)
DEFINE_INQUIRY(eaccess, (const char *path, int mode), BY_PATH, (asked, mode), (void)0)
DEFINE_INQUIRY(faccessat, (int folder, const char *path, int mode, int flags), BY_PATH,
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
    path_look_up(path, &target);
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
