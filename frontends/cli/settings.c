/* A project's options, kept in a file. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/options.h"
#include "config/parse_value.h"

/* Anyone can leave a file in a folder like /tmp, and settings can name files to write. */
static bool is_trusted(const struct stat *folder, const struct stat *file)
{
    return (folder->st_mode & S_ISVTX) == 0 || file->st_uid == geteuid();
}

/* Looks here, then in "../" and so on up to the root. */
static bool find_nearest(char path[PATH_MAX])
{
    static const char *const names[] = {"oledsim.ini", ".oledsim.ini"};
    struct stat below = {0};
    for (size_t length = 0; length + sizeof "../.oledsim.ini" < PATH_MAX; length += 3) {
        struct stat folder;
        snprintf(path + length, PATH_MAX - length, ".");
        if (stat(path, &folder) != 0 ||
            (folder.st_dev == below.st_dev && folder.st_ino == below.st_ino)) {
            break;
        }
        for (size_t i = 0; i < sizeof names / sizeof names[0]; i++) {
            struct stat file;
            snprintf(path + length, PATH_MAX - length, "%s", names[i]);
            if (stat(path, &file) == 0 && S_ISREG(file.st_mode) && is_trusted(&folder, &file)) {
                return true;
            }
        }
        below = folder;
        snprintf(path + length, PATH_MAX - length, "../");
    }
    return false;
}

/* The entry's value, with a relative path taken from the settings file's folder. */
static const char *resolve(request *self, const option *which, size_t index)
{
    const char *value = self->settings.entries[index].value;
    const char *slash = strrchr(self->settings.path, '/');
    bool may_be_path = (which->traits & OPTION_IS_PATH) != 0 ||
                       ((which->traits & OPTION_IS_MODULE) && oledsim_module_find(value) == NULL);
    if (!may_be_path || slash == NULL || value[0] == '/' || strcmp(value, "-") == 0) {
        return value;
    }
    char **joined = &self->resolved[index];
    if (asprintf(joined, "%.*s/%s", (int)(slash - self->settings.path), self->settings.path,
                 value) < 0) {
        *joined = NULL;
        return NULL;
    }
    bool is_id = (which->traits & OPTION_IS_MODULE) && strpbrk(value, "/.") == NULL &&
                 access(*joined, F_OK) != 0;
    return is_id ? value : *joined;
}

static bool apply_entry(request *self, size_t index, failure *error)
{
    const ini_entry *entry = &self->settings.entries[index];
    const command *only_for = command_named(entry->section);
    if (only_for == NULL && entry->section[0] != '\0' && strcmp(entry->section, "oledsim") != 0) {
        fail(error, "its section, [%s], is not a command", entry->section);
        return fail_hint(error, "no section for every command, or one such as [check] or [run]");
    }
    const option *which = option_find(entry->key, only_for, "", error);
    if (which == NULL) {
        return false;
    }
    if (which->traits & OPTION_NOT_A_SETTING) {
        return fail(error, "this can be given only on the command line");
    }
    if (entry->value[0] == '\0') {
        return fail(error, "the value is missing");
    }
    if ((only_for != NULL && only_for != self->command) ||
        !(which->commands & self->command->bit)) {
        return true;
    }
    const char *value = resolve(self, which, index);
    return value != NULL ? which->set(self, which, value, error) : fail_memory(error);
}

bool request_apply_settings(request *self, failure *error)
{
    if (self->no_settings) {
        return self->settings_option == NULL ||
               fail(error, "--settings and --no-settings contradict each other");
    }
    char nearest[PATH_MAX];
    if (self->settings_option == NULL && !find_nearest(nearest)) {
        return true;
    }
    const char *path = self->settings_option != NULL ? self->settings_option : nearest;
    if (!ini_file_read(&self->settings, path, error)) {
        return false;
    }
    self->resolved = calloc(self->settings.count + 1, sizeof *self->resolved);
    if (self->resolved == NULL) {
        return fail_memory(error);
    }
    /* A command's own section wins over the general entries, wherever it stands. */
    for (int specific = 0; specific <= 1; specific++) {
        for (size_t i = 0; i < self->settings.count; i++) {
            const ini_entry *entry = &self->settings.entries[i];
            if ((command_named(entry->section) != NULL) == specific &&
                !apply_entry(self, i, error)) {
                return ini_file_blame(&self->settings, entry, error);
            }
        }
    }
    return true;
}
