/* The way to the mock devices for a program that does not call the shared C library.
 *
 * A seccomp filter stops its file calls and sleeps, and hands them to the helper, which carries out
 * those on mock devices and lets the rest go on. That slows every such call, and a signal can
 * interrupt one that otherwise could not fail, so only the programs that need the filter get it. */
#ifndef OLEDSIM_HOSTS_LINUX_SHARED_CALL_TRAP_H
#define OLEDSIM_HOSTS_LINUX_SHARED_CALL_TRAP_H

#include <stdbool.h>

typedef enum {
    PROGRAM_CALLS_LIBRARY, /* or it cannot be read, which exec will explain */
    PROGRAM_CALLS_KERNEL,  /* it is static, or written in Go */
    PROGRAM_IS_FOREIGN     /* it is for another processor */
} program_linkage;

/* None of these allocates, so they may be called between fork and exec. */
program_linkage program_linkage_of(const char *name, bool searches_path);
/* Filters this thread and all that it starts. Gives 0, or errno; the helper is told of either. */
int call_trap_install(const char *socket_name);
/* The preload library and the trap keep the devices' ioctls from the kernel. One that gets there
 * could only be for real hardware, so this makes it fail. */
void forbid_real_devices(void);

#endif
