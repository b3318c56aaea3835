/* Starts a helper program, and reads it as a source. */
#ifndef OLEDSIM_BOARD_HELPER_H
#define OLEDSIM_BOARD_HELPER_H

#include "board/live_source.h"

typedef struct {
    const char *path;
    char *const *arguments; /* the first is its name */
    live_options run;
    /* For the source. They must outlive it. */
    const char *name, *format, *resolution_from;
    bool paces_itself;
} helper_request;

/* Returns once the helper has settled the bus. NULL on failure. */
source *helper_open(const helper_request *request, const source_options *options, failure *error);

#endif
