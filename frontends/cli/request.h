/* What the command line asks for: a command, its operands, and options on top of the settings. */
#ifndef OLEDSIM_CLI_REQUEST_H
#define OLEDSIM_CLI_REQUEST_H

#include "config/options.h"

enum {
    EXIT_PASSED,
    EXIT_FOUND,
    EXIT_TROUBLE,
    EXIT_TROUBLE_TOLD /* becomes EXIT_TROUBLE, but its message has been printed already */
};

typedef struct command command;

typedef struct {
    const option *which;
    const char *value;
} given_option;

typedef struct {
    const command *command; /* NULL with a bare --help or --version */
    bool wants_help, wants_version;
    const char **operands;
    size_t operand_count;
    char **program;      /* what follows "--" in `run`, or NULL */
    given_option *given; /* in the order of the command line */
    size_t given_count;
    option_values options;
} request;

#endif
