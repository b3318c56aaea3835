/* The one list of hosts: the helper programs that run each kind of firmware. */
#ifndef OLEDSIM_HOSTS_HOST_LIST_H
#define OLEDSIM_HOSTS_HOST_LIST_H

#include <stdbool.h>
#include <stddef.h>

/* The lists of words have a space before and after each word, and may be NULL. */
typedef struct {
    const char *name;            /* its helper is lib/oledsim/oledsim-NAME */
    const char *format;          /* for the report: "AVR firmware" */
    const char *resolution_from; /* for the report: why its times can or cannot be trusted */
    const char *needs;           /* what to install and do if the helper was not built */

    /* It is chosen by the first of these that any host matches. */
    bool runs_commands;   /* it takes what follows "--", and keeps to the wall clock */
    const char *endings;  /* of file names that only it can run: " .ino " */
    const char *mcus;     /* the beginnings of its processors' names: " atmega attiny " */
    unsigned elf_machine; /* e_machine of its ELF files, or 0 */

    bool takes_libraries; /* --library */
} host_kind;

/* The first runs whatever no host claims. */
extern const host_kind host_kinds[];
extern const size_t host_kind_count;

#endif
