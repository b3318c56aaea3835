/* The scope that holds a signal of a dump. */
#ifndef OLEDSIM_DETECT_SCOPE_PATH_H
#define OLEDSIM_DETECT_SCOPE_PATH_H

#include <string.h>

#include "base/wave.h"

/* The start of a signal's path, up to and with a dot. */
typedef struct {
    const char *text;
    size_t length;
} scope_path;

static inline scope_path scope_of(const wave_signal *signal)
{
    return (scope_path){signal->path, strlen(signal->path) - strlen(signal->name)};
}

/* False for a signal of a scope further in. */
static inline bool is_in_scope(const wave_signal *signal, scope_path where)
{
    return strncmp(signal->path, where.text, where.length) == 0 &&
           strcmp(signal->path + where.length, signal->name) == 0;
}

#endif
