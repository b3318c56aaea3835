#include "hosts/linux/helper/child.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <link.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "hosts/linux/call.h"
#include "posix/descriptor.h"

/* Opens the file that execvp would run, or gives -1. */
static int open_program(const char *name)
{
    if (strchr(name, '/') != NULL) {
        return open(name, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    }
    for (const char *folder = getenv("PATH"); folder != NULL && *folder != '\0';) {
        int length = (int)strcspn(folder, ":");
        char path[PATH_MAX];
        snprintf(path, sizeof path, "%.*s/%s", length, folder, name);
        if (access(path, X_OK) == 0) {
            return open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
        }
        folder += length + (folder[length] == ':');
    }
    return -1;
}

/* Why the preload library could not get into an ELF program, or NULL. */
static const char *preload_obstacle(int file)
{
    ElfW(Ehdr) header;
    if (pread(file, &header, sizeof header, 0) != (ssize_t)sizeof header ||
        memcmp(header.e_ident, ELFMAG, SELFMAG) != 0) {
        return NULL;
    }
    extern const ElfW(Ehdr) own_header __asm__("__ehdr_start");
    if (header.e_machine != own_header.e_machine) {
        return "built for another processor";
    }
    for (unsigned i = 0; i < header.e_phnum; i++) {
        ElfW(Phdr) segment;
        off_t at = (off_t)(header.e_phoff + i * sizeof segment);
        if (pread(file, &segment, sizeof segment, at) != (ssize_t)sizeof segment ||
            segment.p_type == PT_INTERP) {
            return NULL;
        }
    }
    return "linked statically";
}

static bool check_program(const char *name, failure *error)
{
    int file = open_program(name);
    const char *obstacle = file >= 0 ? preload_obstacle(file) : NULL;
    descriptor_close(&file);
    if (obstacle != NULL) {
        fail(error, "%s: %s, so it cannot be given the mock devices", name, obstacle);
        return fail_hint(error, "build it for this machine, against the shared C library\n"
                                "for AVR firmware, leave out the --");
    }
    return true;
}

/* The preload library keeps these ioctls from the kernel. One that gets there comes from code that
 * has bypassed it, and could only be for real hardware. */
static void forbid_real_devices(void)
{
    enum { LOW_HALF = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? 4 : 0 };
    struct sock_filter rules[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_ioctl, 0, 5),
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, args[1]) + LOW_HALF),
        BPF_STMT(BPF_ALU | BPF_AND | BPF_K, 0xFF00),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, IOCTL_TYPE_I2C << 8, 3, 0),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, IOCTL_TYPE_SPI << 8, 2, 0),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, IOCTL_TYPE_GPIO << 8, 1, 0),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | EPERM),
    };
    struct sock_fprog filter = {sizeof rules / sizeof rules[0], rules};
    /* A kernel without seccomp leaves just the preload library. */
    if (prctl(PR_SET_NO_NEW_PRIVS, 1L, 0L, 0L, 0L) == 0) {
        prctl(PR_SET_SECCOMP, (long)SECCOMP_MODE_FILTER, &filter, 0L, 0L);
    }
}

static _Noreturn void become(char *const *command, const sigset_t *mask, int report)
{
    prctl(PR_SET_PDEATHSIG, (long)SIGKILL);
    signal(SIGPIPE, SIG_DFL);
    sigprocmask(SIG_SETMASK, mask, NULL);
    forbid_real_devices();
    execvp(command[0], command);
    int cause = errno;
    descriptor_write(report, &cause, sizeof cause);
    _exit(127);
}

bool child_start(child *self, char *const *command, const sigset_t *mask, failure *error)
{
    int report[2];
    if (!check_program(command[0], error)) {
        return false;
    }
    if (pipe2(report, O_CLOEXEC) != 0) {
        return fail_errno(error, command[0], "start");
    }
    prctl(PR_SET_CHILD_SUBREAPER, 1L);
    *self = (child){.pid = fork()};
    if (self->pid == 0) {
        become(command, mask, report[1]);
    }
    int cause = self->pid < 0 ? errno : 0;
    size_t got = 0;
    close(report[1]);
    descriptor_read(report[0], &cause, sizeof cause, &got);
    close(report[0]);
    if (cause == 0) {
        return true;
    }
    waitpid(self->pid, NULL, 0);
    errno = cause;
    fail_errno(error, command[0], "start");
    if (strchr(command[0], '/') == NULL && access(command[0], F_OK) == 0) {
        fail_hint(error, "./%s, or its interpreter first: -- python3 app.py", command[0]);
    } else if (cause == EACCES) {
        fail_hint(error, "make it executable, or put its interpreter first: -- python3 %s",
                  command[0]);
    }
    return false;
}

int child_reap(child *self)
{
    for (int count = 0;; count++) {
        int status = 0;
        pid_t pid = waitpid(-1, &status, WNOHANG);
        if (pid <= 0) {
            return pid < 0 ? -1 : count;
        }
        if (pid == self->pid) {
            self->has_ended = true;
            self->status = status;
        }
    }
}

void child_signal_all(int number)
{
    DIR *processes = opendir("/proc");
    for (const struct dirent *entry; processes != NULL && (entry = readdir(processes)) != NULL;) {
        pid_t pid = (pid_t)strtol(entry->d_name, NULL, 10);
        /* Only a child of ours can be waited for, and its number is not reused until it has been.
         */
        siginfo_t unused;
        if (pid > 0 && waitid(P_PID, (id_t)pid, &unused, WEXITED | WNOHANG | WNOWAIT) == 0) {
            kill(pid, number);
        }
    }
    if (processes != NULL) {
        closedir(processes);
    }
}
