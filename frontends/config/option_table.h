/* The one table of options. The command line, settings files, RTL parameters and plusargs, help,
 * the manual page and completion are all made from it.
 *
 * To add an option, give it a member in config/option_values.h, a row in config/option_table.c and
 * a line in docs/commands.md. */
#ifndef OLEDSIM_CONFIG_OPTION_TABLE_H
#define OLEDSIM_CONFIG_OPTION_TABLE_H

#include "config/option_setters.h"

/* Those who take options: one bit each, so that an option can list its users. */
enum {
    FOR_CHECK = 1 << 0,
    FOR_RENDER = 1 << 1,
    FOR_VIEW = 1 << 2,
    FOR_DECODE = 1 << 3,
    FOR_CONVERT = 1 << 4,
    FOR_SIGNALS = 1 << 5,
    FOR_RUN = 1 << 6,
    FOR_CONFIG = 1 << 7,
    FOR_MODULES = 1 << 8,
    FOR_RULES = 1 << 9,
    FOR_BOARDS = 1 << 12,
    FOR_RTL = 1 << 16, /* a panel in a simulator, which is not a command */

    FOR_VERDICTS = FOR_CHECK | FOR_VIEW | FOR_RUN,
    FOR_PANELS = FOR_VERDICTS | FOR_RENDER | FOR_DECODE | FOR_CONVERT,
    FOR_COMMANDS = FOR_RTL - 1
};

enum {
    OPTION_IS_PATH = 1 << 0,
    OPTION_IS_MODULE = 1 << 1,
    OPTION_IS_RULE = 1 << 2,
    OPTION_IS_CHOICE = 1 << 3,     /* the value must be one of those that the row lists */
    OPTION_ENDS_IN_PATH = 1 << 4,  /* the value is "SOMETHING=PATH" */
    OPTION_REPEATS = 1 << 5,       /* a second value adds to the first */
    OPTION_NOT_A_SETTING = 1 << 6, /* a settings file cannot give it */
    OPTION_OF_PANEL = 1 << 7,      /* it is stored in panel_options, and follows --panel */
    OPTION_OF_INPUT = 1 << 8,      /* it is stored in panel_options, the same for every panel */
    OPTION_IS_BOARD = 1 << 9
};

typedef struct {
    const char *name;
    const char *value; /* "FILE", or choices as in "pump|external"; NULL for a switch */
    unsigned users, traits;
    option_setter *set; /* NULL for --panel, which config/options.c obeys itself */
    size_t field;       /* the offset of what `set` is given, in option_values or panel_options */
    const char *help;
} option;

extern const option option_table[];
extern const size_t option_count;

/* By its name without dashes, among the options of `users`. NULL if there is none. */
const option *option_named(const char *name, unsigned users);
/* The same, but it fails with a suggestion, which it spells after `dashes`. */
const option *option_find(const char *name, unsigned users, const char *dashes, failure *error);
/* Its one-letter form, or 0. */
char option_letter(const option *which);

/* The FOR_* bit of a command such as "check", or 0 if no such command takes options. */
unsigned option_user_named(const char *name);

#endif
