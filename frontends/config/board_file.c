/* A board file has the options of `run` as its keys, as a settings file does, and a description. */
#include "config/board_file.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/installed.h"
#include "base/pin_roles.h"
#include "base/platform.h"
#include "base/units.h"
#include "config/ini_file.h"
#include "config/module_file.h"
#include "config/option_setters.h"
#include "config/parse_value.h"

#define SHIPPED_FOLDER "share/oledsim/boards"
#define ENDING ".ini"

/* One entry on its way into a board. */
typedef struct {
    loaded_board *board;
    const ini_file *file;
    const char *value;
    char origin[160];
} board_entry;

static bool set_description(const board_entry *entry, failure *error)
{
    (void)error;
    snprintf(entry->board->description, BOARD_TEXT_BYTES, "%s", entry->value);
    return true;
}

static bool set_mcu(const board_entry *entry, failure *error)
{
    return board_set_mcu(&entry->board->parts, entry->value, error);
}

static bool set_clock(const board_entry *entry, failure *error)
{
    double hertz = 0;
    return set_frequency(&hertz, entry->value, error) &&
           board_set_clock(&entry->board->parts, hertz, error);
}

static bool set_supply(const board_entry *entry, failure *error)
{
    return set_vdd(&entry->board->parts.volts, entry->value, error);
}

/* A module file's path starts from the board file's folder. */
static bool set_module(const board_entry *entry, failure *error)
{
    (void)error;
    const char *path = entry->file->path;
    const char *slash = strrchr(path, '/');
    bool is_relative = entry->value[0] != '/' && module_is_path(entry->value);
    int folder_length = is_relative && slash != NULL ? (int)(slash - path) + 1 : 0;
    snprintf(entry->board->module, sizeof entry->board->module, "%.*s%s", folder_length, path,
             entry->value);
    return true;
}

static bool set_panel_bus(const board_entry *entry, failure *error)
{
    return set_bus(&entry->board->panel, entry->value, error);
}

static bool set_panel_address(const board_entry *entry, failure *error)
{
    return set_address(&entry->board->panel.config, entry->value, error);
}

static bool add_panel_pin(const board_entry *entry, failure *error)
{
    role_option option;
    if (!role_parse(entry->value, &option, error)) {
        return false;
    }
    char *text = entry->board->pin_texts[option.role];
    snprintf(text, BOARD_TEXT_BYTES, "%s", entry->value);
    return add_pin(&entry->board->panel, text, error);
}

static bool add_button(const board_entry *entry, failure *error)
{
    return board_add_button(&entry->board->parts, entry->value, entry->origin, error);
}

static bool add_input(const board_entry *entry, failure *error)
{
    return board_add_input(&entry->board->parts, entry->value, entry->origin, error);
}

static bool add_device(const board_entry *entry, failure *error)
{
    return board_add_device(&entry->board->parts, entry->value, error);
}

static const struct {
    const char *name;
    bool (*set)(const board_entry *entry, failure *error);
} keys[] = {{"description", set_description},
            {"mcu", set_mcu},
            {"freq", set_clock},
            {"volts", set_supply},
            {"module", set_module},
            {"bus", set_panel_bus},
            {"address", set_panel_address},
            {"pin", add_panel_pin},
            {"button", add_button},
            {"input", add_input},
            {"device", add_device}};

static bool apply_entry(loaded_board *self, const ini_file *file, const ini_entry *line,
                        failure *error)
{
    if (line->section[0] != '\0' && strcmp(line->section, "board") != 0) {
        fail(error, "a board file has no section [%s]", line->section);
        return fail_hint(error, "lines such as \"button = a=PD2\", under no section");
    }
    const char *slash = strrchr(file->path, '/');
    board_entry entry = {.board = self, .file = file, .value = line->value};
    snprintf(entry.origin, sizeof entry.origin, "%s:%u: %s = %s",
             slash != NULL ? slash + 1 : file->path, line->line, line->key, line->value);
    suggestion similar = {.typed = line->key};
    for (size_t i = 0; i < sizeof keys / sizeof keys[0]; i++) {
        if (strcmp(keys[i].name, line->key) == 0) {
            return line->value[0] != '\0' ? keys[i].set(&entry, error)
                                          : fail(error, "the value is missing");
        }
        suggestion_offer(&similar, keys[i].name);
    }
    fail(error, "unknown key");
    return suggestion_hint(&similar, "",
                           "description, mcu, freq, volts, module, bus, address, pin, button, "
                           "input or device",
                           error);
}

static bool load_file(loaded_board *self, const char *path, failure *error)
{
    const char *slash = strrchr(path, '/');
    const char *name = slash != NULL ? slash + 1 : path;
    snprintf(self->parts.name, sizeof self->parts.name, "%.*s", (int)strcspn(name, "."), name);
    ini_file file;
    bool good = ini_file_read(&file, path, error);
    for (size_t i = 0; good && i < file.count; i++) {
        good = apply_entry(self, &file, &file.entries[i], error) ||
               ini_file_blame(&file, &file.entries[i], error);
    }
    if (good && file.count == 0) {
        fail(error, "%s: the file describes no board", path);
        good = fail_hint(error, "at least a line such as \"mcu = atmega328p\"");
    }
    ini_file_free(&file);
    return good;
}

static bool note_name(void *context, const char *file)
{
    board_names *list = context;
    const char *ending = strrchr(file, '.');
    if (ending != NULL && strcmp(ending, ENDING) == 0 && list->count < BOARD_MAX_SHIPPED) {
        snprintf(list->names[list->count++], BOARD_NAME_BYTES, "%.*s", (int)(ending - file), file);
    }
    return true;
}

void board_list_shipped(board_names *list)
{
    failure unused;
    char *folder = installed_path(SHIPPED_FOLDER);
    list->count = 0;
    if (folder != NULL) {
        platform_list_folder(folder, note_name, list, &unused);
    }
    free(folder);
}

bool board_is_path(const char *name)
{
    return strpbrk(name, "/.") != NULL;
}

static bool load_shipped(loaded_board *self, const char *name, failure *error)
{
    board_names list;
    board_list_shipped(&list);
    suggestion similar = {.typed = name};
    char *path = NULL;
    for (size_t i = 0; path == NULL && i < list.count; i++) {
        char relative[sizeof SHIPPED_FOLDER + BOARD_NAME_BYTES + sizeof ENDING];
        snprintf(relative, sizeof relative, SHIPPED_FOLDER "/%s" ENDING, list.names[i]);
        path = strcasecmp(list.names[i], name) == 0 ? installed_path(relative) : NULL;
        suggestion_offer(&similar, list.names[i]);
    }
    if (path == NULL && platform_path_kind(name) == PATH_FILE) {
        return load_file(self, name, error);
    }
    if (path == NULL) {
        fail(error, "there is no board \"%s\"", name);
        return suggestion_hint(&similar, "", "`oledsim boards` lists them", error);
    }
    bool good = load_file(self, path, error);
    free(path);
    return good;
}

bool board_file_load(loaded_board *self, const char *name, failure *error)
{
    return (board_is_path(name) ? load_file : load_shipped)(self, name, error);
}
