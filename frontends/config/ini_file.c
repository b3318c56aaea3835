#include "config/ini_file.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/lines.h"
#include "base/platform.h"
#include "config/parse_value.h"

enum { MAX_ENTRIES = 1000, LONGEST_LINE = INI_FILE_LINE - 3 };

typedef struct {
    ini_file *file;
    line_reader lines;
    failure *error;
    char section[INI_FILE_LINE];
} reading;

/* A comment runs from a # or ; that begins a word outside quotes. */
static size_t length_without_comment(const char *line)
{
    bool quoted = false;
    size_t length = 0;
    for (; line[length] != '\0'; length++) {
        quoted ^= line[length] == '"';
        bool begins_word = length == 0 || isblank((unsigned char)line[length - 1]);
        if (!quoted && begins_word && strchr("#;", line[length]) != NULL) {
            break;
        }
    }
    while (length > 0 && isblank((unsigned char)line[length - 1])) {
        length--;
    }
    return length;
}

/* Word processors and web pages put these where a space was meant. */
static void replace_hard_spaces(char *line)
{
    for (char *at = line; (at = strstr(at, "\xC2\xA0")) != NULL;) {
        at[1] = ' ';
        memmove(at, at + 1, strlen(at));
    }
}

static void copy_name(char *into, size_t size, const char *name)
{
    name += strspn(name, "- \t");
    size_t length = 0;
    for (; name[length] != '\0' && length + 1 < size; length++) {
        into[length] = (char)(name[length] == '_' ? '-' : tolower((unsigned char)name[length]));
    }
    while (length > 0 && isblank((unsigned char)into[length - 1])) {
        length--;
    }
    into[length] = '\0';
}

static void copy_value(char *into, size_t size, const char *value)
{
    size_t length = strlen(value);
    bool quoted = length >= 2 && strchr("\"'", value[0]) != NULL &&
                  strchr(value + 1, value[0]) == value + length - 1;
    snprintf(into, size, "%.*s", (int)(quoted ? length - 2 : length), value + quoted);
}

static bool keep(reading *self, const ini_entry *entry)
{
    ini_file *file = self->file;
    if (strcmp(entry->key, "version") == 0) {
        return strcmp(entry->value, "1") == 0 ||
               lines_fail(&self->lines, self->error,
                          "the file is of version %s, and this oledsim reads version 1",
                          entry->value);
    }
    if (file->count == MAX_ENTRIES) {
        return lines_fail(&self->lines, self->error, "more than %d entries", MAX_ENTRIES);
    }
    ini_entry *entries = realloc(file->entries, (file->count + 1) * sizeof *entries);
    if (entries == NULL) {
        return fail_memory(self->error);
    }
    file->entries = entries;
    entries[file->count++] = *entry;
    return true;
}

static bool take_entry(reading *self, const char *key, const char *value)
{
    const char *section = self->section;
    ini_entry entry = {.line = (unsigned)self->lines.number};
    copy_name(entry.section, sizeof entry.section, section);
    section += strspn(section, "- \t");
    snprintf(entry.section_as_typed, sizeof entry.section_as_typed, "%.*s",
             (int)strlen(entry.section), section);
    copy_name(entry.key, sizeof entry.key, key);
    copy_value(entry.value, sizeof entry.value, value);
    return keep(self, &entry);
}

/* The line has neither indentation nor a comment. A colon does as well as an equals sign. */
static bool take_line(reading *self, char *line)
{
    char *end = strpbrk(line, line[0] == '[' ? "]" : "=:");
    if (end == NULL) {
        lines_fail(&self->lines, self->error, "this is neither \"key = value\" nor a [section]");
        return fail_hint(self->error, "# before a comment, and \"= yes\" after a switch");
    }
    *end++ = '\0';
    if (line[0] != '[') {
        return take_entry(self, line, end + strspn(end, " \t"));
    }
    snprintf(self->section, sizeof self->section, "%s", line + 1);
    return true;
}

static bool take_lines(reading *self)
{
    source_status status = SOURCE_READY;
    while ((status = lines_next(&self->lines, self->error)) == SOURCE_READY) {
        replace_hard_spaces(self->lines.text);
        char *line = self->lines.text + strspn(self->lines.text, " \t");
        size_t length = length_without_comment(line);
        if (length > LONGEST_LINE) {
            return lines_fail(&self->lines, self->error, "the line is longer than %d bytes",
                              LONGEST_LINE);
        }
        line[length] = '\0';
        if (length > 0 && !take_line(self, line)) {
            return false;
        }
    }
    return status != SOURCE_FAILED;
}

bool ini_file_read(ini_file *file, const char *path, failure *error)
{
    *file = (ini_file){.path = strdup(path)};
    if (file->path == NULL) {
        return fail_memory(error);
    }
    if (platform_path_kind(path) == PATH_EMPTY_FILE) {
        return true;
    }
    stream *in = stream_open(path, error);
    if (in == NULL) {
        return false;
    }
    reading self = {.file = file, .error = error};
    bool good = lines_open(&self.lines, in, error) && take_lines(&self);
    lines_close(&self.lines);
    stream_close(in);
    return good;
}

void ini_file_free(ini_file *file)
{
    free(file->path);
    free(file->entries);
    *file = (ini_file){0};
}

bool ini_file_blame(const ini_file *file, const ini_entry *entry, failure *error)
{
    return fail_within(error, "%s:%u: %s", file->path, entry->line, entry->key);
}
