/* A Linux program as a live source. It is given mock I2C, SPI and GPIO devices. */
#ifndef OLEDSIM_HOSTS_LINUX_LINUX_SOURCE_H
#define OLEDSIM_HOSTS_LINUX_LINUX_SOURCE_H

#include "board/live_source.h"

typedef struct {
    char *const *command; /* the program and its arguments, ending in NULL */
    live_options live;
} linux_options;

/* The pins are GPIO lines, as in --pin dc=24. Without a bus this waits for the first traffic.
 * NULL on failure, also when the program cannot be started. */
source *linux_source_open(const linux_options *run, const source_options *options, failure *error);

#endif
