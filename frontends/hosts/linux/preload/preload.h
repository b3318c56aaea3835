/* The library that LD_PRELOAD puts into the program. It sends calls on I2C, SPI and GPIO devices to
 * the helper, and hides the machine's own. */
#ifndef OLEDSIM_HOSTS_LINUX_PRELOAD_PRELOAD_H
#define OLEDSIM_HOSTS_LINUX_PRELOAD_PRELOAD_H

#include <dlfcn.h>
#include <limits.h>

#include "hosts/linux/call.h"

/* Declares `function` as what the program gets when it calls `symbol`. */
#define REPLACES(symbol) __asm__(#symbol) __attribute__((visibility("default")))

/* Defines `next`, the C library's own `symbol`, of the type of our `function`. */
#define FIND_NEXT(function, symbol)                                                                \
    static __typeof__(function) *next;                                                             \
    if (next == NULL) {                                                                            \
        *(void **)&next = dlsym(RTLD_NEXT, #symbol);                                               \
    }

#define GPIO_MAJOR 254 /* as in the `dev` file that stands in for /sys */

typedef struct {
    device_kind kind; /* or DEVICE_NONE, and then the call goes to `path` */
    unsigned number;
    const char *path;
    char redirected[PATH_MAX];
} path_target;

/* What a path leads to in the program's view of the machine. */
void path_resolve(const char *path, path_target *target);
/* Whether a name in /dev is that of a mock device, or of a real one that must stay hidden. */
bool path_is_bus_device(const char *name);

/* A descriptor, or -1 and errno. */
int device_open(const path_target *target, int flags);

#endif
