#include "hosts/linux/shared/call_trap.h"

#include <errno.h>
#include <linux/audit.h>
#include <linux/filter.h>
#include <linux/i2c-dev.h>
#include <linux/seccomp.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "hosts/linux/shared/call_protocol.h"

/* On these, the kernel's struct stat is the C library's, and an offset fits in one argument. */
#if defined __x86_64__ && defined __LP64__
#define OWN_ARCHITECTURE AUDIT_ARCH_X86_64
#elif defined __aarch64__
#define OWN_ARCHITECTURE AUDIT_ARCH_AARCH64
#elif defined __riscv && defined __LP64__
#define OWN_ARCHITECTURE AUDIT_ARCH_RISCV64
#endif

/* From Linux 5.19. Without it, a signal would restart a transfer that had been made already. */
#ifndef SECCOMP_FILTER_FLAG_WAIT_KILLABLE_RECV
#define SECCOMP_FILTER_FLAG_WAIT_KILLABLE_RECV (1UL << 5)
#endif

enum { LOW_HALF = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? 4 : 0 };

#define LOAD(member) BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, member))
#define SKIP_UNLESS(value, count) BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, value, 0, count)
#define GIVE(action) BPF_STMT(BPF_RET | BPF_K, action)
#define ON(value, action) SKIP_UNLESS(value, 1), GIVE(action)
#define TRAP(name) ON(SYS_##name, SECCOMP_RET_USER_NOTIF)

/* The end of a filter, with the call's number loaded. */
#define ON_DEVICE_IOCTL(action)                                                                    \
    SKIP_UNLESS(SYS_ioctl, 8),                                                                     \
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, args[1]) + LOW_HALF),     \
        BPF_STMT(BPF_ALU | BPF_AND | BPF_K, 0xFF00), ON(IOCTL_TYPE_I2C << 8, action),              \
        ON(IOCTL_TYPE_SPI << 8, action), ON(IOCTL_TYPE_GPIO << 8, action), GIVE(SECCOMP_RET_ALLOW)

static int add_filter(struct sock_filter *rules, size_t count, unsigned long flags)
{
    struct sock_fprog filter = {(unsigned short)count, rules};
    if (prctl(PR_SET_NO_NEW_PRIVS, 1L, 0L, 0L, 0L) != 0) {
        return -1;
    }
    return (int)syscall(SYS_seccomp, SECCOMP_SET_MODE_FILTER, flags, &filter);
}

/* With no tracer, SECCOMP_RET_TRACE fails the call with ENOSYS. Unlike SECCOMP_RET_ERRNO, it gives
 * way to a later filter's SECCOMP_RET_USER_NOTIF. A kernel without seccomp leaves just the preload
 * library. */
void forbid_real_devices(void)
{
    struct sock_filter rules[] = {LOAD(nr), ON_DEVICE_IOCTL(SECCOMP_RET_TRACE)};
    add_filter(rules, sizeof rules / sizeof rules[0], 0);
}

/* The listener, or -1 and errno. helper/trapped_calls.c answers each call that is named here. */
static int add_trap(void)
{
#ifdef OWN_ARCHITECTURE
    struct sock_filter rules[] = {
        LOAD(arch),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, OWN_ARCHITECTURE, 1, 0),
        GIVE(SECCOMP_RET_ALLOW),
        LOAD(nr),
        TRAP(read),
        TRAP(write),
        TRAP(pread64),
        TRAP(pwrite64),
        TRAP(readv),
        TRAP(writev),
        TRAP(preadv),
        TRAP(pwritev),
        TRAP(lseek),
        TRAP(fstat),
        TRAP(getdents64),
        TRAP(openat),
        TRAP(newfstatat),
        TRAP(statx),
        TRAP(faccessat),
        TRAP(nanosleep),
        TRAP(clock_nanosleep),
        TRAP(epoll_pwait),
#ifdef SYS_faccessat2
        TRAP(faccessat2),
#endif
#ifdef SYS_open
        TRAP(open),
        TRAP(stat),
        TRAP(lstat),
        TRAP(access),
#endif
        ON_DEVICE_IOCTL(SECCOMP_RET_USER_NOTIF),
    };
    return add_filter(rules, sizeof rules / sizeof rules[0],
                      SECCOMP_FILTER_FLAG_NEW_LISTENER | SECCOMP_FILTER_FLAG_WAIT_KILLABLE_RECV);
#else
    errno = ENOSYS;
    return -1;
#endif
}

int call_trap_install(const char *socket_name)
{
    /* Only the helper gives this answer, so the filter has been inherited. */
    if (syscall(SYS_ioctl, -1, I2C_FUNCS, NULL) < 0 && errno == ENOTTY) {
        return 0;
    }
    int helper = call_connect(socket_name, SOCK_CLOEXEC);
    if (helper < 0) {
        return errno;
    }
    int listener = add_trap();
    int cause = listener < 0 ? errno : 0;
    call_request request = {.kind = CALL_TRAP, .what = (uint64_t)cause};
    call_send(helper, &request, sizeof request, listener);
    close(helper);
    if (listener >= 0) {
        close(listener);
    }
    return cause;
}
