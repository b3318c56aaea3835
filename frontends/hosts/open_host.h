/* Chooses the host for `oledsim run`, and starts it. */
#ifndef OLEDSIM_HOSTS_OPEN_HOST_H
#define OLEDSIM_HOSTS_OPEN_HOST_H

#include "board/launch/live_source.h"

typedef struct {
    const char *file;     /* the firmware, or NULL */
    char *const *command; /* or else a Linux program and its arguments, ending in NULL */
    bool stdout_taken;    /* an output goes to "-" */
} host_request;

/* A live source (board/launch/live_source.h), or NULL on failure. */
source *host_open(const host_request *request, const option_values *options, failure *error);

#endif
