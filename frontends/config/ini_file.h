/* The "key = value" files that users write: settings and module descriptions. */
#ifndef OLEDSIM_CONFIG_INI_FILE_H
#define OLEDSIM_CONFIG_INI_FILE_H

#include "base/failure.h"

#define INI_FILE_LINE 200

/* Sections and keys are in lower case, with hyphens for underscores. Values lose their quotes. */
typedef struct {
    char section[48], key[48], value[INI_FILE_LINE];
    char section_as_typed[48]; /* for a section that holds a name of the user's own */
    unsigned line;
} ini_entry;

typedef struct {
    char *path;
    ini_entry *entries;
    size_t count;
} ini_file;

/* Checks and drops an entry "version = 1". Free the file whether or not this succeeds. */
bool ini_file_read(ini_file *file, const char *path, failure *error);
void ini_file_free(ini_file *file);

/* Puts "FILE:LINE: key: " before the message. False. */
bool ini_file_blame(const ini_file *file, const ini_entry *entry, failure *error);

#endif
