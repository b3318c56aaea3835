#include "sketch_files.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "paths.h"
#include "tokens.h"

enum { DEEPEST_SOURCES = 8 };

static token_list tokens_of_file(const char *path)
{
    const char *text = read_text(path);
    return tokens_of(text != NULL ? text : "", false);
}

static bool defines_setup(const char *path)
{
    token_list tokens = tokens_of_file(path);
    for (size_t i = 1; i < tokens.count; i++) {
        if (token_is(&tokens.items[i - 1], "void") && token_is(&tokens.items[i], "setup")) {
            return true;
        }
    }
    return false;
}

/* In a folder of several sketches, no file can be told to be a tab of this one. */
static void find_tabs(sketch_files *self, const char *main_file)
{
    text_list paths = list_folder(self->folder);
    list_add(&self->tabs, main_file);
    for (size_t i = 0; i < paths.count && !ends_with(main_file, ".cpp"); i++) {
        const char *path = paths.items[i];
        if (!ends_with(path, ".ino") || !is_file(path) || strcmp(path, main_file) == 0) {
            continue;
        }
        if (defines_setup(path) && defines_setup(main_file)) {
            self->tabs.count = 1;
            self->owns_folder = false;
            return;
        }
        list_add(&self->tabs, path);
    }
}

/* The folder of a library's headers, or NULL if this is no library. */
static const char *headers_of(const char *folder)
{
    const char *modern = text_of("%s/src", folder);
    const char *places[] = {folder, modern};
    if (is_file(text_of("%s/library.properties", folder))) {
        return is_folder(modern) ? modern : folder;
    }
    for (size_t place = 0; place < 2; place++) {
        text_list paths = list_folder(places[place]);
        for (size_t i = 0; i < paths.count; i++) {
            if (ends_with(paths.items[i], ".h") || ends_with(paths.items[i], ".hpp")) {
                return places[place];
            }
        }
    }
    return NULL;
}

/* False if the folder holds none. */
static bool add_libraries_in(sketch_files *self, const char *folder)
{
    text_list paths = list_folder(folder);
    bool has_any = false;
    for (size_t i = 0; i < paths.count; i++) {
        const char *headers = is_folder(paths.items[i]) ? headers_of(paths.items[i]) : NULL;
        if (headers != NULL && !list_has(&self->libraries, headers)) {
            list_add(&self->libraries, headers);
        }
        has_any |= headers != NULL;
    }
    return has_any;
}

static bool add_library_option(sketch_files *self, const char *option, failure *error)
{
    const char *folder = realpath(option, NULL);
    if (folder == NULL || !is_folder(folder)) {
        return fail(error, "--library %s: there is no such folder", option);
    }
    const char *headers = headers_of(folder);
    if (headers != NULL) {
        list_add(&self->libraries, headers);
    } else if (!add_libraries_in(self, folder)) {
        fail(error, "--library %s: there is no library in it", option);
        return fail_hint(error, "a folder with a library's .h files, or a folder of such folders");
    }
    return true;
}

static void add_sketchbook(sketch_files *self)
{
    static const char *const usual[] = {"Arduino", "Documents/Arduino", "sketchbook"};
    const char *chosen = getenv("ARDUINO_DIRECTORIES_USER"); /* as arduino-cli names it */
    const char *home = getenv("HOME");
    if (chosen != NULL) {
        const char *folder = realpath(chosen, NULL);
        add_libraries_in(self, text_of("%s/libraries", folder != NULL ? folder : chosen));
        return;
    }
    for (size_t i = 0; home != NULL && i < sizeof usual / sizeof usual[0]; i++) {
        add_libraries_in(self, text_of("%s/%s/libraries", home, usual[i]));
    }
}

bool sketch_files_find(sketch_files *self, const char *file, char *const *library_options,
                       failure *error)
{
    const char *path = realpath(file, NULL);
    if (path == NULL || access(path, R_OK) != 0) {
        return fail_errno(error, file, "open");
    }
    if (!is_file(path)) {
        return fail(error, "%s: a sketch must be a regular file", file);
    }
    *self = (sketch_files){.folder = folder_of(path)};
    self->owns_folder = ends_with(self->folder, text_of("/%s", without_ending(base_name(path))));
    find_tabs(self, path);
    for (; *library_options != NULL; library_options++) {
        if (!add_library_option(self, *library_options, error)) {
            return false;
        }
    }
    add_sketchbook(self);
    return true;
}

/* A name such as D1 or A0, with a digit in the given range. */
static bool is_pin_name(const token *word, char letter, char lowest, char highest)
{
    return word->length == 2 && word->start[0] == letter && word->start[1] >= lowest &&
           word->start[1] <= highest;
}

static bool begins_with(const token *word, const char *text)
{
    return strncmp(word->start + (word->start[0] == '"'), text, strlen(text)) == 0;
}

const char *sketch_guess_processor(const sketch_files *self)
{
    bool esp32 = false, esp8266 = false, avr = false, uses_d_pins = false, defines_d_pins = false;
    for (size_t tab = 0; tab < self->tabs.count; tab++) {
        token_list tokens = tokens_of_file(self->tabs.items[tab]);
        for (size_t i = 1; i + 1 < tokens.count; i++) {
            const token *word = &tokens.items[i];
            bool is_included = token_is(word - 1, "<") || token_is(word - 1, "include");
            bool is_d_pin = is_pin_name(word, 'D', '0', '8');
            esp32 |= token_is(word, "ESP32") || (is_included && begins_with(word, "WiFi.h"));
            esp8266 |= is_included && begins_with(word, "ESP8266");
            avr |= is_pin_name(word, 'A', '0', '7') || (is_included && begins_with(word, "avr"));
            uses_d_pins |= is_d_pin;
            defines_d_pins |= is_d_pin && (token_is(word - 1, "define") || token_is(word + 1, "="));
        }
    }
    if (!esp32 && (esp8266 || (uses_d_pins && !defines_d_pins))) {
        return "esp8266";
    }
    return avr && !esp32 ? "atmega328p" : "esp32";
}

static void add_new(const sketch_files *self, text_list *sources, const text_list *found)
{
    for (size_t i = 0; i < found->count; i++) {
        if (!list_has(sources, found->items[i]) && !list_has(&self->tabs, found->items[i])) {
            list_add(sources, found->items[i]);
        }
    }
}

static text_list library_sources(const char *headers)
{
    text_list found = {0};
    if (ends_with(headers, "/src")) {
        add_sources(&found, headers, DEEPEST_SOURCES);
    } else {
        add_sources(&found, headers, 0);
        add_sources(&found, text_of("%s/utility", headers), 0);
    }
    return found;
}

/* The library that holds a file, or NULL. An example's own files may lie inside one. */
static const char *library_of(const sketch_files *self, const char *path)
{
    for (size_t i = 0; i < self->libraries.count; i++) {
        const char *library = self->libraries.items[i];
        bool is_of_example = is_inside(self->folder, library) && is_inside(path, self->folder);
        if (is_inside(path, library) && !is_of_example) {
            return library;
        }
    }
    return NULL;
}

bool sketch_is_in_library(const sketch_files *self, const char *path)
{
    return library_of(self, path) != NULL;
}

void sketch_add_sources_for(const sketch_files *self, const char *header, text_list *sources)
{
    const char *library = library_of(self, header);
    text_list found = library != NULL ? library_sources(library) : (text_list){0};
    static const char *const endings[] = {"c", "cpp"};
    for (size_t i = 0; library == NULL && is_inside(header, self->folder) && i < 2; i++) {
        const char *source = text_of("%s.%s", without_ending(header), endings[i]);
        if (!self->owns_folder && is_file(source) && strcmp(source, header) != 0) {
            list_add(&found, source);
        }
    }
    add_new(self, sources, &found);
}

void sketch_add_own_sources(const sketch_files *self, text_list *sources)
{
    text_list found = {0};
    if (self->owns_folder) {
        add_sources(&found, self->folder, 0);
        add_sources(&found, text_of("%s/src", self->folder), DEEPEST_SOURCES);
    }
    add_new(self, sources, &found);
}
