/* The helper's end of shared/call_trap.h: system calls that seccomp has stopped. */
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/seccomp.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/sysmacros.h>
#include <time.h>
#include <unistd.h>

#include "hosts/linux/helper/gpio_lines.h"
#include "hosts/linux/helper/server.h"
#include "hosts/linux/shared/mock_paths.h"
#include "posix/descriptor.h"

#ifdef SYS_newfstatat /* The trap is for 64-bit machines only. */

/* A call that takes a path, in the terms of its form that also takes a folder. */
typedef struct {
    enum { PATH_OPEN, PATH_STAT, PATH_STATX, PATH_ACCESS } action;
    int folder;
    uint64_t path, flags, result_at;
} path_call;

/* Asks about one of the program's descriptors. */
static bool stat_descriptor(server *self, const caller *call, int fd, struct stat *about)
{
    char path[64];
    snprintf(path, sizeof path, "/proc/%d/fd/%d", call->thread, fd);
    bool found = stat(path, about) == 0;
    if (!found && (errno == EACCES || errno == EPERM)) {
        server_explain_no_trap(self, errno);
    }
    return found;
}

/* NULL unless the descriptor is a mock device. */
static open_file *file_of(server *self, const caller *call, int fd)
{
    struct stat about;
    if (!stat_descriptor(self, call, fd, &about) || !S_ISSOCK(about.st_mode)) {
        return NULL;
    }
    for (size_t i = 0; i < self->devices.file_count; i++) {
        open_file *file = &self->devices.files[i];
        if (file->kind != DEVICE_NONE && file->inode == about.st_ino) {
            return file;
        }
    }
    return NULL;
}

/* A path may end just before memory that is not mapped, so it is read in aligned pieces. */
static bool fetch_path(server *self, const caller *call, uint64_t address, char path[PATH_MAX])
{
    enum { PIECE = 256 };
    for (size_t used = 0; used + PIECE <= PATH_MAX;) {
        size_t size = PIECE - (address + used) % PIECE;
        if (!caller_fetch(call, address + used, path + used, size)) {
            if (errno == EPERM || errno == ENOSYS) {
                server_explain_no_trap(self, errno);
            }
            return false;
        }
        if (memchr(path + used, '\0', size) != NULL) {
            return true;
        }
        used += size;
    }
    return false;
}

static long open_target(server *self, caller *call, const path_target *target, int flags)
{
    open_file *file = NULL;
    int theirs = target->kind != DEVICE_NONE
                     ? files_add_pair(&self->devices, &file)
                     : open(target->path, (flags & ~O_CREAT) | O_CLOEXEC, 0);
    if (theirs < 0) {
        return target->kind != DEVICE_NONE ? theirs : -errno;
    }
    long result = 0;
    if (file != NULL) {
        call->request = (call_request){.kind = CALL_OPEN,
                                       .what = target->kind,
                                       .argument = target->number,
                                       .inode = file->inode,
                                       .open_flags = (uint32_t)flags};
        result = file_carry_out(&self->devices, file, call);
    }
    result = result < 0 ? result : caller_add_descriptor(call, theirs, (flags & O_CLOEXEC) != 0);
    close(theirs);
    return result;
}

static long inspect_target(const caller *call, const path_call *asked, const path_target *target)
{
    if (asked->action == PATH_ACCESS) {
        return access(target->path, (int)asked->flags) == 0 ? 0 : -errno;
    }
    struct stat about;
    struct statx more;
    if (stat(target->path, &about) != 0 ||
        (asked->action == PATH_STATX &&
         statx(AT_FDCWD, target->path, 0, STATX_BASIC_STATS, &more) != 0)) {
        return -errno;
    }
    about.st_rdev = path_device_number(target);
    more.stx_rdev_major = major(about.st_rdev);
    more.stx_rdev_minor = minor(about.st_rdev);
    bool is_stored = asked->action == PATH_STATX
                         ? caller_store(call, asked->result_at, &more, sizeof more)
                         : caller_store(call, asked->result_at, &about, sizeof about);
    return is_stored ? 0 : -EFAULT;
}

static long inspect_descriptor(server *self, const caller *call, const path_call *asked)
{
    const open_file *file = file_of(self, call, asked->folder);
    if (file == NULL) {
        return CALLER_PASS;
    }
    path_target target;
    path_of_device(file->kind, file->number, &target);
    return inspect_target(call, asked, &target);
}

static long serve_path(server *self, caller *call, path_call asked)
{
    char path[PATH_MAX] = "";
    if (asked.path != 0 && !fetch_path(self, call, asked.path, path)) {
        return CALLER_PASS;
    }
    if (path[0] == '\0' && (asked.action == PATH_STAT || asked.action == PATH_STATX)) {
        return inspect_descriptor(self, call, &asked);
    }
    path_target target;
    path_resolve(path, &target);
    if (target.path == path) {
        return CALLER_PASS;
    }
    server_drain(self);
    if (target.needs_export && !sysfs_is_exported(target.number)) {
        return -ENOENT;
    }
    return asked.action == PATH_OPEN ? open_target(self, call, &target, (int)asked.flags)
                                     : inspect_target(call, &asked, &target);
}

static bool is_start_of_dev(server *self, const caller *call, int fd)
{
    struct stat theirs;
    struct stat dev;
    if (!stat_descriptor(self, call, fd, &theirs) || stat("/dev", &dev) != 0 ||
        theirs.st_dev != dev.st_dev || theirs.st_ino != dev.st_ino) {
        return false;
    }
    char text[64];
    snprintf(text, sizeof text, "/proc/%d/fdinfo/%d", call->thread, fd);
    int file = open(text, O_RDONLY | O_CLOEXEC);
    static const char at_start[] = "pos:\t0\n";
    bool is_at_start = file >= 0 && read(file, text, sizeof text) >= (ssize_t)strlen(at_start) &&
                       memcmp(text, at_start, strlen(at_start)) == 0;
    descriptor_close(&file);
    return is_at_start;
}

/* A listing of /dev gets the mock devices from its first call, and the rest from the kernel. */
static long list_folder(server *self, const caller *call, const __u64 *arguments)
{
    enum { ENTRY_SIZE = 32 };
    uint8_t entries[LISTED_DEVICE_COUNT][ENTRY_SIZE];
    if (arguments[2] < sizeof entries || !is_start_of_dev(self, call, (int)arguments[0])) {
        return CALLER_PASS;
    }
    self->is_listing_dev = !self->is_listing_dev;
    if (!self->is_listing_dev) {
        return CALLER_PASS;
    }
    for (size_t i = 0; i < LISTED_DEVICE_COUNT; i++) {
        struct dirent64 entry = {.d_ino = 1, .d_reclen = ENTRY_SIZE, .d_type = DT_CHR};
        snprintf(entry.d_name, sizeof entry.d_name, "%s", listed_devices[i]);
        memcpy(entries[i], &entry, ENTRY_SIZE);
    }
    return caller_store(call, arguments[1], entries, sizeof entries) ? (long)sizeof entries
                                                                     : -EFAULT;
}

/* The answer to a call that is not made on a descriptor of a device. */
static long serve_other(server *self, caller *call, const struct seccomp_data *data)
{
    const __u64 *given = data->args;
    int first = (int)given[0];
    switch (data->nr) {
    case SYS_openat:
        return serve_path(self, call, (path_call){PATH_OPEN, first, given[1], given[2], 0});
    case SYS_fstat:
        return serve_path(self, call, (path_call){PATH_STAT, first, 0, 0, given[1]});
    case SYS_newfstatat:
        return serve_path(self, call, (path_call){PATH_STAT, first, given[1], 0, given[2]});
    case SYS_statx:
        return serve_path(self, call, (path_call){PATH_STATX, first, given[1], 0, given[4]});
#ifdef SYS_faccessat2
    case SYS_faccessat2:
#endif
    case SYS_faccessat:
        return serve_path(self, call, (path_call){PATH_ACCESS, first, given[1], given[2], 0});
#ifdef SYS_open
    case SYS_open:
        return serve_path(self, call, (path_call){PATH_OPEN, AT_FDCWD, given[0], given[1], 0});
    case SYS_stat:
    case SYS_lstat:
        return serve_path(self, call, (path_call){PATH_STAT, AT_FDCWD, given[0], 0, given[1]});
    case SYS_access:
        return serve_path(self, call, (path_call){PATH_ACCESS, AT_FDCWD, given[0], given[1], 0});
#endif
    case SYS_getdents64:
        return list_folder(self, call, given);
    case SYS_ioctl: /* It could only be for real hardware. */
        return -ENOTTY;
    default:
        return CALLER_PASS;
    }
}

/* False if the call does not act on a descriptor. */
static bool as_request(const struct seccomp_data *data, call_request *request)
{
    static const struct {
        int number;
        call_kind kind;
        bool has_offset;
    } transfers[] = {{SYS_read, CALL_READ, false},   {SYS_write, CALL_WRITE, false},
                     {SYS_readv, CALL_READV, false}, {SYS_writev, CALL_WRITEV, false},
                     {SYS_pread64, CALL_READ, true}, {SYS_pwrite64, CALL_WRITE, true},
                     {SYS_preadv, CALL_READV, true}, {SYS_pwritev, CALL_WRITEV, true}};
    const __u64 *given = data->args;
    for (size_t i = 0; i < sizeof transfers / sizeof transfers[0]; i++) {
        if (data->nr == transfers[i].number) {
            *request = (call_request){transfers[i].kind, given[2], given[1],
                                      .offset = transfers[i].has_offset ? (int64_t)given[3] : 0,
                                      .has_offset = transfers[i].has_offset};
            return true;
        }
    }
    if (data->nr == SYS_ioctl) {
        *request =
            (call_request){.kind = CALL_IOCTL, .what = (uint32_t)given[1], .argument = given[2]};
    } else if (data->nr == SYS_lseek) {
        *request = (call_request){
            .kind = CALL_SEEK, .what = (uint32_t)given[2], .offset = (int64_t)given[1]};
    }
    return data->nr == SYS_ioctl || data->nr == SYS_lseek;
}

/* In nanoseconds, or 0 if the call is not a sleep of a stated length. Go sleeps in epoll_pwait. */
static uint64_t sleep_length(const caller *call, const struct seccomp_data *data)
{
    enum { NS_PER_MS = 1000000, NS_PER_S = 1000000000 };
    if (data->nr == SYS_epoll_pwait) {
        int timeout = (int)data->args[3];
        return timeout > 0 ? (uint64_t)timeout * NS_PER_MS : 0;
    }
    bool has_clock = data->nr == SYS_clock_nanosleep;
    struct timespec length;
    if ((data->nr != SYS_nanosleep && !has_clock) ||
        (has_clock && (data->args[1] & TIMER_ABSTIME)) ||
        !caller_fetch(call, data->args[has_clock ? 2 : 0], &length, sizeof length)) {
        return 0;
    }
    return (uint64_t)length.tv_sec * NS_PER_S + (uint64_t)length.tv_nsec;
}

void trap_serve(server *self, int listener)
{
    struct seccomp_notif notice;
    memset(&notice, 0, sizeof notice);
    if (ioctl(listener, SECCOMP_IOCTL_NOTIF_RECV, &notice) != 0) {
        return; /* a signal took the call back */
    }
    caller call = {.channel = listener, .thread = (pid_t)notice.pid, .id = notice.id};
    pacing_hear_from(self, call.thread, sleep_length(&call, &notice.data));
    open_file *file = as_request(&notice.data, &call.request)
                          ? file_of(self, &call, (int)notice.data.args[0])
                          : NULL;
    if (file != NULL) {
        server_drain(self);
        pacing_carry_out(self, file, &call);
    } else {
        caller_finish(&call, serve_other(self, &call, &notice.data));
    }
}

#else

void trap_serve(server *self, int listener)
{
    (void)self;
    (void)listener;
}

#endif
