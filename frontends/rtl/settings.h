/* What one panel instance has been asked to do, by its parameters and by plusargs. */
#ifndef OLEDSIM_RTL_SETTINGS_H
#define OLEDSIM_RTL_SETTINGS_H

#include "config/options.h"
#include "session/expectation.h"

typedef struct {
    const char *instance; /* "tb.panel" */
    option_values asked;  /* finished, with one panel */
    kept_picture *kept_pictures;
    image_format picture_format;
} rtl_settings;

/* `parameters` has one NAME=VALUE a line, and an empty value is the default. Plusargs override
 * them, except that repeatable options add up. Free `self` whether or not this fails. */
bool settings_read(rtl_settings *self, const char *instance, const char *bus,
                   const char *parameters, failure *error);
void settings_free(rtl_settings *self);

static inline const oledsim_config *settings_config(const rtl_settings *self)
{
    return &self->asked.panels[0].input.config;
}

/* What one step of simulation time stands for, or 0 for the simulator's own precision. */
static inline oledsim_time settings_tick(const rtl_settings *self)
{
    return self->asked.panels[0].input.tick;
}

typedef enum { OUTPUT_JSON, OUTPUT_JUNIT, OUTPUT_HTML, OUTPUT_PICTURE, OUTPUT_COUNT } rtl_output;

/* The path of a file to write, or NULL. */
const char *settings_output(const rtl_settings *self, size_t output);

#endif
