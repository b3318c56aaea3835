#include "config/settings_file.h"

#include <stdlib.h>
#include <string.h>

#include "base/platform.h"
#include "config/board_file.h"
#include "config/ini_file.h"
#include "config/parse_value.h"

/* In the order that they are applied: the narrower section wins, wherever it stands. */
typedef enum { SECTION_GENERAL, SECTION_COMMAND, SECTION_PANEL, SECTION_KINDS } section_kind;

/* The NAME of "[panel NAME]", or NULL for another section. */
static const char *panel_of(const ini_entry *entry)
{
    static const char word[] = "panel ";
    size_t length = strlen(word);
    const char *section = entry->section_as_typed;
    return strncmp(entry->section, word, length) == 0
               ? section + length + strspn(section + length, " \t")
               : NULL;
}

static section_kind kind_of(const ini_entry *entry)
{
    if (panel_of(entry) != NULL) {
        return SECTION_PANEL;
    }
    return option_user_named(entry->section) != 0 ? SECTION_COMMAND : SECTION_GENERAL;
}

/* Where a relative path begins within the value, or NULL if the value holds none. */
static const char *relative_path_in(const option *which, const char *value)
{
    const char *path = NULL;
    if ((which->traits & OPTION_ENDS_IN_PATH) && strchr(value, '=') != NULL) {
        path = strchr(value, '=') + 1;
    } else if ((which->traits & OPTION_IS_PATH) ||
               ((which->traits & OPTION_IS_BOARD) && board_is_path(value)) ||
               ((which->traits & OPTION_IS_MODULE) && oledsim_module_find(value) == NULL)) {
        path = value;
    }
    return path != NULL && path[0] != '\0' && path[0] != '/' && strcmp(path, "-") != 0 ? path
                                                                                       : NULL;
}

/* A relative path starts from the settings file's folder. */
static bool set_from_folder(option_values *self, const option *which, const char *value,
                            failure *error)
{
    const char *slash = strrchr(self->settings, '/');
    const char *path = relative_path_in(which, value);
    if (slash == NULL || path == NULL) {
        return options_set(self, which, value, error);
    }
    char *joined = NULL;
    if (asprintf(&joined, "%.*s%.*s/%s", (int)(path - value), value, (int)(slash - self->settings),
                 self->settings, path) < 0) {
        return fail_memory(error);
    }
    bool is_id = (which->traits & OPTION_IS_MODULE) && strpbrk(value, "/.") == NULL &&
                 platform_path_kind(joined) == PATH_MISSING;
    bool good = options_set(self, which, is_id ? value : joined, error);
    free(joined);
    return good;
}

static bool check_entry(const ini_entry *entry, const option *which, failure *error)
{
    if (which->traits & OPTION_NOT_A_SETTING) {
        return fail(error, "this can be given only on the command line");
    }
    if (which->set == NULL) {
        fail(error, "in a settings file, a panel is a section");
        return fail_hint(error, "[panel %s]", entry->value);
    }
    if (panel_of(entry) != NULL && (which->traits & OPTION_OF_PANEL) == 0) {
        fail(error, "this is not an option of one panel");
        return fail_hint(error, "move it above the first section");
    }
    return entry->value[0] != '\0' || fail(error, "the value is missing");
}

static bool apply_entry(option_values *self, const ini_entry *entry, failure *error)
{
    section_kind kind = kind_of(entry);
    if (kind == SECTION_GENERAL && entry->section[0] != '\0' &&
        strcmp(entry->section, "oledsim") != 0) {
        fail(error, "its section, [%s], is not a command", entry->section);
        return fail_hint(error, "no section for every command, or one such as [check], [run] or "
                                "[panel left]");
    }
    unsigned users = kind == SECTION_COMMAND ? option_user_named(entry->section) : FOR_COMMANDS;
    const option *which = option_find(entry->key, users, "", error);
    if (which == NULL || !check_entry(entry, which, error)) {
        return false;
    }
    /* Even a command that has none of a panel's options has the panel. */
    if (kind == SECTION_PANEL && !options_set_named(self, "panel", panel_of(entry), error)) {
        return false;
    }
    return (users & which->users & self->user) == 0 ||
           set_from_folder(self, which, entry->value, error);
}

bool settings_file_apply(option_values *self, const char *path, failure *error)
{
    self->settings = options_keep(self, path);
    if (self->settings == NULL) {
        return fail_memory(error);
    }
    ini_file file;
    bool good = ini_file_read(&file, path, error);
    for (section_kind kind = 0; kind < SECTION_KINDS; kind++) {
        for (size_t i = 0; good && i < file.count; i++) {
            const ini_entry *entry = &file.entries[i];
            good = kind_of(entry) != kind || apply_entry(self, entry, error) ||
                   ini_file_blame(&file, entry, error);
        }
    }
    ini_file_free(&file);
    options_leave_panel(self);
    return good;
}
