/* A project's options, kept in a file. docs/settings.md describes it. */
#ifndef OLEDSIM_CONFIG_SETTINGS_FILE_H
#define OLEDSIM_CONFIG_SETTINGS_FILE_H

#include "config/options.h"

/* Sets the options that the file holds for their user, and notes its path in self->settings. Call
 * it before setting those that are to win over the file. */
bool settings_file_apply(option_values *self, const char *path, failure *error);

#endif
