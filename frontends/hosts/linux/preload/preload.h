/* The library that LD_PRELOAD puts into the program. It sends calls on I2C, SPI and GPIO devices to
 * the helper, and hides the machine's own.
 *
 * umockdev would not serve. A GPIO line request must return a new descriptor to the program, and
 * umockdev's ioctl handlers (0.17) run in another process and can return only data. */
#ifndef OLEDSIM_HOSTS_LINUX_PRELOAD_PRELOAD_H
#define OLEDSIM_HOSTS_LINUX_PRELOAD_PRELOAD_H

#include <dlfcn.h>

#include "hosts/linux/shared/mock_paths.h"

/* Declares `function` as what the program gets when it calls `symbol`. */
#define REPLACES(symbol) __asm__(#symbol) __attribute__((visibility("default")))

/* Defines `next`, the C library's own `symbol`, of the type of our `function`. */
#define FIND_NEXT(function, symbol)                                                                \
    static __typeof__(function) *next;                                                             \
    if (next == NULL) {                                                                            \
        *(void **)&next = dlsym(RTLD_NEXT, #symbol);                                               \
    }

const char *helper_socket_name(void);
/* False if the call is left to the C library. Otherwise `result` and errno are the call's. */
bool helper_call(int fd, call_request request, ssize_t *result);

/* Tells the helper of a sleep or a timeout. Give the result to sleep_end, which is true if it had
 * to wait for the board's clock. Neither changes errno. */
int sleep_begin(int64_t length_ns);
bool sleep_end(int told, bool ran_its_time);

/* As path_resolve, but the folder of a line that has not been exported leads nowhere. */
void path_look_up(const char *path, path_target *target);
/* A descriptor, or -1 and errno. */
int device_open(const path_target *target, int flags);
bool device_is_mock(int fd);
/* False if it is not a mock device. */
bool device_identify(int fd, path_target *target);

#endif
