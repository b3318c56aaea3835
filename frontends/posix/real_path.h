/* The absolute path of a file, with its symbolic links followed. */
#ifndef OLEDSIM_POSIX_REAL_PATH_H
#define OLEDSIM_POSIX_REAL_PATH_H

#include <limits.h>
#include <stdlib.h>
#include <string.h>

/* For the caller to free; NULL, with errno set, on failure. realpath is given a buffer because its
 * allocating form fails in a simulator that has ASan preloaded. */
static inline char *real_path(const char *path)
{
    char resolved[PATH_MAX];
    return realpath(path, resolved) != NULL ? strdup(resolved) : NULL;
}

#endif
