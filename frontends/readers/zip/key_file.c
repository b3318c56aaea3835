#include "readers/zip/key_file.h"

#include <stdlib.h>
#include <strings.h>

#include "base/units.h"
#include "readers/shared/caseless.h"
#include "readers/shared/channel_list.h"

static char *unescape(char *value)
{
    char *to = value;
    for (const char *from = value; *from != '\0'; from++) {
        if (from[0] == '\\' && (from[1] == 's' || from[1] == '\\')) {
            *to++ = *++from == 's' ? ' ' : '\\';
        } else {
            *to++ = *from;
        }
    }
    *to = '\0';
    return value;
}

enum { MAX_KEYS = 8 * LIMIT_CHANNELS };

bool key_file_read(key_file *self, archive *from, const char *member, failure *error)
{
    *self = (key_file){.file = archive_file(from), .member = member};
    self->text = archive_read_text(from, member, error);
    if (self->text == NULL) {
        return false;
    }
    self->entries = malloc(MAX_KEYS * sizeof *self->entries);
    if (self->entries == NULL) {
        return fail_memory(error);
    }
    const char *section = "";
    char *rest = self->text + (starts_with(self->text, "\xEF\xBB\xBF") ? 3 : 0);
    while (rest != NULL) {
        char *line = trim(strsep(&rest, "\r\n"));
        char *equals = strchr(line, '=');
        if (line[0] == '[') {
            line[strcspn(line, "]")] = '\0';
            section = trim(line + 1);
        } else if (line[0] != '#' && equals != NULL) {
            if (self->count == MAX_KEYS) {
                return channels_fail_too_many(self->file, error);
            }
            *equals = '\0';
            self->entries[self->count++] =
                (key_entry){section, trim(line), unescape(trim(equals + 1))};
        }
    }
    return true;
}

void key_file_free(key_file *self)
{
    free(self->text);
    free(self->entries);
}

const char *key_file_text(const key_file *self, const char *section, const char *key)
{
    for (size_t i = self->count; i-- > 0;) {
        const key_entry *entry = &self->entries[i];
        if (same_word(entry->section, section) && same_word(entry->key, key)) {
            return entry->value;
        }
    }
    return NULL;
}

bool key_file_number(const key_file *self, const char *section, const char *key, uint64_t *number,
                     failure *error)
{
    const char *text = key_file_text(self, section, key);
    return text == NULL || parse_unsigned(text, 10, number) ||
           fail(error, "%s: %s: \"%s\" is \"%.40s\", which is not a whole number", self->file,
                self->member, key, text);
}

bool key_file_channels(const key_file *self, const char *section, const char *prefix,
                       unsigned first, const char **names, failure *error)
{
    for (size_t i = 0; i < self->count; i++) {
        const key_entry *entry = &self->entries[i];
        uint64_t number = 0;
        if (!same_word(entry->section, section) || !starts_with(entry->key, prefix) ||
            !parse_unsigned(entry->key + strlen(prefix), 10, &number)) {
            continue;
        }
        if (number < first) {
            return fail(error, "%s: %s: there is a \"%s\", but channels count from %u", self->file,
                        self->member, entry->key, first);
        }
        if (number - first >= LIMIT_CHANNELS) {
            return channels_fail_too_many(self->file, error);
        }
        names[number - first] = entry->value;
    }
    return true;
}

bool key_file_clock(const key_file *self, const char *section, sample_clock *clock, bool *timeless,
                    failure *error)
{
    const char *text = key_file_text(self, section, "samplerate");
    *timeless = text == NULL || is_one_of(text, "|0|0 Hz|0Hz");
    *clock = clock_timeless();
    double hertz = 0;
    return *timeless || (parse_hertz(text, &hertz) && clock_set_rate(clock, 0, hertz, 1)) ||
           fail(error, "%s: %s: \"%.40s\" is not a sample rate between 0.001 Hz and 1000 GHz",
                self->file, self->member, text);
}
