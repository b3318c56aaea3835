/* The program's view of the machine: which paths are mock devices, which are stood in for, and
 * which are hidden. */
#ifndef OLEDSIM_HOSTS_LINUX_SHARED_MOCK_PATHS_H
#define OLEDSIM_HOSTS_LINUX_SHARED_MOCK_PATHS_H

#include <limits.h>

#include "hosts/linux/shared/call_protocol.h"

#define PATH_NOWHERE "" /* no call finds this path, or can create it */
#define GPIO_MAJOR 254  /* as in the `dev` file that stands in for /sys */
#define LISTED_DEVICE_COUNT 4

/* What a listing of /dev shows. */
extern const char *const listed_devices[LISTED_DEVICE_COUNT];

typedef struct {
    device_kind kind; /* DEVICE_NONE for an ordinary file */
    unsigned number;
    bool needs_export; /* the path exists only while GPIO line `number` is exported */
    const char *path;  /* the file to use, or one that lends a mock file its attributes */
    char redirected[PATH_MAX];
} path_target;

/* Reads the environment. Call it once, before the rest. */
void paths_prepare(void);
/* The target's path is the very pointer that was given if the call is none of our business. */
void path_resolve(const char *path, path_target *target);
/* The target of a file that is open already. */
void path_of_device(device_kind kind, unsigned number, path_target *target);
/* For st_rdev. */
dev_t path_device_number(const path_target *target);
/* Whether a name in /dev is that of a mock device, or of a real one that must stay hidden. */
bool path_is_bus_device(const char *name);

#endif
