/* What one panel instance has been asked to do, by its parameters and by plusargs. */
#ifndef OLEDSIM_RTL_SETTINGS_H
#define OLEDSIM_RTL_SETTINGS_H

#include "config/module_file.h"
#include "config/policy.h"
#include "image/image.h"

typedef enum { OUTPUT_JSON, OUTPUT_JUNIT, OUTPUT_HTML, OUTPUT_PICTURE, OUTPUT_COUNT } rtl_output;

/* config.module points into it, so do not move it. */
typedef struct {
    char *instance; /* "tb.panel" */
    loaded_module module;
    oledsim_config config;
    oledsim_time tick; /* or 0 for the simulator's own precision */

    report_policy policy;
    bool never_fail;
    char *expected_path; /* or NULL, like each output */
    oledsim_picture expected;

    char *outputs[OUTPUT_COUNT];
    image_format picture_format;
    int scale;
    bool quiet, view;
} rtl_settings;

/* `parameters` has one NAME=VALUE a line, and an empty value is the default. Plusargs override
 * them, except that waivers add up. `self` must be zeroed; free it whether or not this fails. */
bool settings_read(rtl_settings *self, const char *instance, const char *bus,
                   const char *parameters, failure *error);
void settings_free(rtl_settings *self);

#endif
