/* What the user asked for: the command line on top of the settings file. */
#ifndef OLEDSIM_CLI_REQUEST_H
#define OLEDSIM_CLI_REQUEST_H

#include "base/source.h"
#include "config/ini_file.h"
#include "config/module_file.h"
#include "config/policy.h"

enum {
    EXIT_PASSED,
    EXIT_FOUND,
    EXIT_TROUBLE,
    EXIT_TROUBLE_TOLD /* becomes EXIT_TROUBLE, but its message has been printed already */
};

typedef struct command command;

typedef struct {
    const command *command; /* NULL with a bare --help or --version */
    bool wants_help, wants_version;
    const char **operands;
    size_t operand_count;
    char **program; /* what follows "--" in `run`, or NULL */

    source_options input;
    const char *module_name;
    loaded_module module;

    report_policy policy;
    const char *json, *junit, *html, *expect, *diff;
    bool quiet;
    int jobs;

    const char *output, *output_format, *record;
    oledsim_time at; /* OLEDSIM_NEVER for the end */
    int scale;
    bool transfers;

    bool headless, paused;
    double speed;
    oledsim_time duration;
    const char *mcu;
    double frequency_hz;

    bool verilator, iverilog, vvp;

    const char *settings_option;
    bool no_settings;
    ini_file settings; /* its path is NULL if none was used */
    char **resolved;   /* for each of its entries: a path made relative to it, or NULL */
} request;

/* Takes a zeroed request, which needs request_free whether or not this succeeds. */
bool request_parse(request *self, int argc, char **argv, failure *error);
void request_free(request *self);

/* Finds the settings file, if there is to be one, and applies it. */
bool request_apply_settings(request *self, failure *error);

/* Fails if an output would replace an input or another output. */
bool request_check_files(const request *self, failure *error);
/* Whether that file is one of its inputs, under any name. */
bool request_reads(const request *self, const char *path);
/* Whether an output goes to "-", so that nothing else may. */
bool request_takes_stdout(const request *self);

#endif
