/* The settings in a sigrok or DSView archive. They look like INI, but an indented line continues
 * nothing, `;` may be part of a name, and values carry GLib's escapes, so config/ini_file.c would
 * misread them. */
#ifndef OLEDSIM_READERS_ZIP_KEY_FILE_H
#define OLEDSIM_READERS_ZIP_KEY_FILE_H

#include "readers/shared/sample_clock.h"
#include "readers/zip/archive.h"

typedef struct {
    const char *section, *key, *value;
} key_entry;

typedef struct {
    const char *file, *member;
    char *text;
    key_entry *entries;
    size_t count;
} key_file;

/* Free it even on failure. */
bool key_file_read(key_file *self, archive *from, const char *member, failure *error);
void key_file_free(key_file *self);

/* NULL if the key is absent. */
const char *key_file_text(const key_file *self, const char *section, const char *key);
/* Leaves *number as it is if the key is absent. */
bool key_file_number(const key_file *self, const char *section, const char *key, uint64_t *number,
                     failure *error);
/* Sets names[N - first] for each key that is PREFIX N; there are LIMIT_CHANNELS of them. */
bool key_file_channels(const key_file *self, const char *section, const char *prefix,
                       unsigned first, const char **names, failure *error);
/* From `samplerate`. If that is absent or 0, the clock is timeless. */
bool key_file_clock(const key_file *self, const char *section, sample_clock *clock, bool *timeless,
                    failure *error);

#endif
