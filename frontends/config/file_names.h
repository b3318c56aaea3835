/* File names that the user gives with a placeholder in them, such as %p for a panel's name. */
#ifndef OLEDSIM_CONFIG_FILE_NAMES_H
#define OLEDSIM_CONFIG_FILE_NAMES_H

#include "base/failure.h"

/* It is longer than any path that a system accepts, so a name that was cut opens no other file. */
typedef struct {
    char text[4200];
} file_name;

/* Puts `name` in the place of each % that `letter` follows. A NULL name changes nothing. */
file_name file_name_expand(const char *pattern, char letter, const char *name);

/* Whether it has %p, and so gives each panel a file of its own. False for NULL. */
bool file_name_is_per_panel(const char *pattern);
/* Fails if several panels would all write to this one file. */
bool file_name_serves_panels(const char *pattern, size_t panel_count, failure *error);

#endif
