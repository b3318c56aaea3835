/* Setting options. Whoever takes them goes through these steps:
 *
 *     option_values asked;
 *     options_init(&asked, FOR_CHECK, &error);
 *     options_set_named(&asked, "module", "sh1106", &error);   as often as needed
 *     options_finish(&asked, &error);
 *     ... session_open_file(&asked, ...) ...
 *     options_free(&asked);
 */
#ifndef OLEDSIM_CONFIG_OPTIONS_H
#define OLEDSIM_CONFIG_OPTIONS_H

#include "config/option_table.h"

/* `user` is one FOR_* bit. The options need options_free even if this or a later call fails. */
bool options_init(option_values *self, unsigned user, failure *error);
void options_free(option_values *self);

/* The value is copied; a switch takes "yes" or "no". The message gives only the cause: say where
 * the value came from with fail_within (config/parse_value.h). */
bool options_set(option_values *self, const option *which, const char *value, failure *error);
/* By the option's name without dashes, with which the message begins. */
bool options_set_named(option_values *self, const char *name, const char *value, failure *error);
/* Ends the reach of the latest --panel, so that what follows is for every panel again. */
void options_leave_panel(option_values *self);

/* Loads each panel's module. Nothing may be set after it. */
bool options_finish(option_values *self, failure *error);

/* Finished options as if only this panel had been named. The copy borrows from `self`. */
option_values options_of_panel(const option_values *self, size_t index);

/* A copy of the text that lasts as long as the options. NULL if memory is short. */
const char *options_keep(option_values *self, const char *text);

#endif
