#include "hosts/linux/helper/child.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "hosts/linux/shared/call_trap.h"
#include "posix/descriptor.h"

typedef struct {
    int cause; /* errno */
    int is_of_trap;
} start_failure;

void child_explain_no_trap(const char *name, int cause, failure *error)
{
    fail(error,
         "%s is linked statically or written in Go, and this system does not let oledsim take "
         "over its system calls (%s)",
         name, strerror(cause));
    fail_hint(error, "64-bit Linux 5.19 or later, outside any sandbox that forbids seccomp user "
                     "notification\nor link the program against the shared C library");
}

static _Noreturn void become(char *const *command, const child_signals *signals,
                             const char *trap_socket, int report)
{
    prctl(PR_SET_PDEATHSIG, (long)SIGKILL);
    signal(SIGPIPE, SIG_DFL);
    signal(SIGINT, signals->heeds_interrupt ? SIG_DFL : SIG_IGN);
    sigprocmask(SIG_SETMASK, &signals->blocked, NULL);
    forbid_real_devices();
    start_failure outcome = {trap_socket != NULL ? call_trap_install(trap_socket) : 0, true};
    if (outcome.cause == 0) {
        execvp(command[0], command);
        outcome = (start_failure){errno, false};
    }
    /* A write could be trapped, and the helper is not serving yet. */
    send(report, &outcome, sizeof outcome, MSG_NOSIGNAL);
    _exit(127);
}

static void explain_failed_start(const char *name, start_failure outcome, failure *error)
{
    if (outcome.is_of_trap) {
        child_explain_no_trap(name, outcome.cause, error);
        return;
    }
    errno = outcome.cause;
    fail_errno(error, name, "start");
    if (strchr(name, '/') == NULL && access(name, F_OK) == 0) {
        fail_hint(error, "./%s, or its interpreter first: -- python3 app.py", name);
    } else if (outcome.cause == EACCES) {
        fail_hint(error, "make it executable, or put its interpreter first: -- python3 %s", name);
    }
}

bool child_start(child *self, char *const *command, const child_signals *signals,
                 const char *socket_name, failure *error)
{
    program_linkage linkage = program_linkage_of(command[0], true);
    if (linkage == PROGRAM_IS_FOREIGN) {
        fail(error, "%s: built for another processor, so it cannot be given the mock devices",
             command[0]);
        return fail_hint(error, "build it for this machine\nfor firmware, leave out the --");
    }
    int report[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, report) != 0) {
        return fail_errno(error, command[0], "start");
    }
    prctl(PR_SET_CHILD_SUBREAPER, 1L);
    *self = (child){.pid = fork()};
    if (self->pid == 0) {
        become(command, signals, linkage == PROGRAM_CALLS_KERNEL ? socket_name : NULL, report[1]);
    }
    start_failure outcome = {self->pid < 0 ? errno : 0, false};
    size_t got = 0;
    close(report[1]);
    descriptor_read(report[0], &outcome, sizeof outcome, &got);
    close(report[0]);
    if (outcome.cause != 0) {
        waitpid(self->pid, NULL, 0);
        explain_failed_start(command[0], outcome, error);
    }
    return outcome.cause == 0;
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
