/* The table of commands. Help, the manual page and completion are all made from it. */
#ifndef OLEDSIM_CLI_COMMANDS_H
#define OLEDSIM_CLI_COMMANDS_H

#include "cli/request.h"

/* Gives the exit status. With EXIT_TROUBLE it leaves a message. */
typedef int command_function(const request *asked, failure *error);

struct command {
    const char *name;
    unsigned bit;      /* its FOR_* in config/option_table.h */
    const char *usage; /* after the name */
    size_t fewest_operands, most_operands;
    const char *summary, *description;
    const char *examples; /* one a line */
    command_function *run;
};

extern const command commands[];
extern const size_t command_count;

/* NULL if there is none. */
const command *command_named(const char *name);

command_function command_check, command_render, command_view, command_decode, command_convert,
    command_signals, command_run, command_config, command_modules, command_boards, command_rules;

/* A NULL command is the whole program. */
void help_print(const command *about, FILE *out);

#endif
