/* Everything that the user can ask for, however it was given: on the command line, in a settings
 * file, as an RTL parameter or plusarg, or by a program. config/options.h fills it in. */
#ifndef OLEDSIM_CONFIG_OPTION_VALUES_H
#define OLEDSIM_CONFIG_OPTION_VALUES_H

#include "base/source.h"
#include "config/board_description.h"
#include "config/module_file.h"
#include "config/policy.h"

#define OPTION_LIST_MAX 256

/* The values of a repeatable option, in the order given. */
typedef struct {
    const char *values[OPTION_LIST_MAX];
    size_t count;
} option_list;

/* One --expect-at. */
typedef struct {
    oledsim_time at;
    const char *path;
} timed_picture;

#define MAX_TIMED_PICTURES 256

typedef struct {
    timed_picture pictures[MAX_TIMED_PICTURES]; /* the earliest first */
    size_t count;
} timed_picture_list;

/* What each panel has for itself. */
typedef struct {
    const char *module_name; /* NULL for the default */
    loaded_module module;    /* options_finish loads it, and points input.config at it */
    source_options input;
    const char *rotate; /* as given */
    int rotation;       /* options_finish sets it, from `rotate` or else from the module */
    const char *expect;
    timed_picture_list expect_at;
} panel_options;

/* The values of --press, of which a game that was played and saved can have thousands. */
typedef struct {
    const char **values;
    size_t count;
} press_list;

/* What only `run` takes. */
typedef struct {
    const char *mcu;
    double frequency_hz;
    bool headless;
    const char *board_name, *serial_in, *eeprom, *save_presses;
    option_list buttons, inputs, devices, libraries;
    press_list presses;
    loaded_board *board; /* options_finish makes it from all of the above */
} run_options;

typedef struct owned_text owned_text;

/* A text that was not given is NULL, and a number 0. */
typedef struct {
    unsigned user; /* the FOR_* bit of whoever these options are for */

    /* After options_finish there is at least one. Without --panel it has no name. */
    panel_options *panels;
    size_t panel_count;

    report_policy policy;
    const char *json, *junit, *html, *diff;
    bool quiet;
    int jobs;

    const char *output, *output_format, *record;
    oledsim_time at;   /* OLEDSIM_NEVER for the end */
    oledsim_time from; /* of an animation, or OLEDSIM_NONE */
    int frame_rate;    /* of an animation, or 0 */
    int scale;
    bool transfers;

    bool view, paused;
    double speed;
    oledsim_time duration;
    run_options run;

    bool verilator, iverilog, vvp, ghdl, python, verilog_2001;

    const char *settings; /* the settings file to read, and afterwards the one that was read */
    bool no_settings;

    /* The rest belongs to config/options.c. */
    panel_options *shared;  /* what was given for every panel; a new panel starts as a copy */
    panel_options *current; /* the panel that the latest --panel named, or NULL */
    owned_text *texts;
} option_values;

#endif
