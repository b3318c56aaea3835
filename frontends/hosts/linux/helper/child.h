/* The program that is being run, and all that it starts. */
#ifndef OLEDSIM_HOSTS_LINUX_HELPER_CHILD_H
#define OLEDSIM_HOSTS_LINUX_HELPER_CHILD_H

#include <signal.h>

#include "base/failure.h"

typedef struct {
    pid_t pid;
    bool has_ended;
    int status; /* from wait */
} child;

/* What the program inherits from oledsim's own caller. */
typedef struct {
    sigset_t blocked;
    bool heeds_interrupt;
} child_signals;

/* Prepares this process's environment for the program to inherit. */
bool child_prepare_environment(const char *socket_name, bool is_pi, failure *error);
/* The program's orphans become this process's children. */
bool child_start(child *self, char *const *command, const child_signals *signals,
                 const char *socket_name, failure *error);
/* Words the reason that a static or Go program cannot have the devices. `cause` is an errno. */
void child_explain_no_trap(const char *name, int cause, failure *error);
/* Collects those that have ended, and gives how many; -1 if no process is left. */
int child_reap(child *self);
/* Signals this process's own children. */
void child_signal_all(int number);

#endif
