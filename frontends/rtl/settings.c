#include "rtl/settings.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/append.h"
#include "base/bus_sets.h"
#include "base/output_file.h"
#include "config/file_names.h"
#include "config/parse_value.h"
#include "rtl/plusargs.h"
#include "sdl/entry_points.h"
#include "sdl/view.h"
#include "session/verdicts.h"

/* An option as it was given. */
typedef struct {
    const char *value;
    const char *plusarg; /* NULL for a parameter */
} given_option;

typedef struct {
    rtl_settings *settings;
    given_option *latest; /* for each row of the option table */
} reading;

const char *settings_output(const rtl_settings *self, size_t output)
{
    const option_values *asked = &self->asked;
    const char *const paths[OUTPUT_COUNT] = {asked->json, asked->junit, asked->html, asked->output};
    return paths[output];
}

/* Puts the plusarg, or "parameter FAIL_ON", before the message. */
static bool blame(const option *which, given_option given, failure *error)
{
    char parameter[48];
    snprintf(parameter, sizeof parameter, "parameter %s", which->name);
    for (char *c = strchr(parameter, ' '); *c != '\0'; c++) {
        *c = (char)(*c == '-' ? '_' : toupper((unsigned char)*c));
    }
    return fail_within(error, "%s", given.plusarg != NULL ? given.plusarg : parameter);
}

static bool blame_named(const reading *self, const char *name, failure *error)
{
    const option *which = option_named(name, FOR_RTL);
    return blame(which, self->latest[which - option_table], error);
}

/* An integer parameter cannot be empty, so ADDRESS and SCALE have 0 for their default. */
static bool is_default(const option *which, const char *value)
{
    bool has_zero_default = which->set == set_address || which->set == set_scale;
    return value == NULL || value[0] == '\0' || (has_zero_default && strcmp(value, "0") == 0);
}

static bool apply(rtl_settings *self, const option *which, given_option given, failure *error)
{
    if (is_default(which, given.value)) {
        return true;
    }
    file_name value;
    bool has_path = (which->traits & (OPTION_IS_PATH | OPTION_ENDS_IN_PATH)) != 0;
    if (has_path) {
        value = file_name_expand(given.value, 'm', self->instance);
    }
    return options_set(&self->asked, which, has_path ? value.text : given.value, error) ||
           blame(which, given, error);
}

/* The option that "NAME" or "NAME=VALUE" names, in any letter case. */
static const option *find_option(const char *text, const char *origin, failure *error)
{
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(text, "="), text);
    for (char *c = name; *c != '\0'; c++) {
        *c = (char)tolower((unsigned char)*c);
    }
    const option *which = option_named(name, FOR_RTL);
    if (which == NULL) {
        char names[512] = "";
        for (size_t i = 0; i < option_count; i++) {
            if (option_table[i].users & FOR_RTL) {
                append(names, sizeof names, " ", "%s", option_table[i].name);
            }
        }
        fail(error, "%s: there is no such setting", origin);
        fail_hint(error, "after +oledsim+ comes one of: %s", names);
    }
    return which;
}

static bool take(reading *self, const char *text, const char *plusarg_text, failure *error)
{
    const char *origin = plusarg_text != NULL ? plusarg_text : text;
    const option *which = find_option(text, origin, error);
    if (which == NULL) {
        return false;
    }
    const char *value = strchr(text, '=');
    if (value == NULL && which->value != NULL) {
        return fail(error, "%s needs a value, as in %s=VALUE", origin, origin);
    }
    given_option given = {value != NULL ? value + 1 : "yes", plusarg_text};
    /* Icarus prints an empty string parameter as a space. */
    given.value += strspn(given.value, " ");
    if (which->traits & OPTION_REPEATS) {
        return apply(self->settings, which, given, error);
    }
    self->latest[which - option_table] = given;
    return true;
}

static bool take_plusargs(reading *self, bool naming_instance, failure *error)
{
    plusarg argument;
    for (int cursor = 0; plusarg_next(&cursor, &argument);) {
        if (argument.names_instance == naming_instance &&
            plusarg_applies(&argument, self->settings->instance) &&
            !take(self, argument.setting, argument.text, error)) {
            return false;
        }
    }
    return true;
}

/* A plusarg for one instance wins over one for all, and that over a parameter. */
static bool set_options(reading *self, char *parameters, failure *error)
{
    char *rest = NULL;
    for (char *line = strtok_r(parameters, "\n", &rest); line != NULL;
         line = strtok_r(NULL, "\n", &rest)) {
        if (!take(self, line, NULL, error)) {
            return false;
        }
    }
    bool good = take_plusargs(self, false, error) && take_plusargs(self, true, error);
    for (size_t i = 0; good && i < option_count; i++) {
        good = apply(self->settings, &option_table[i], self->latest[i], error);
    }
    return good &&
           (options_finish(&self->settings->asked, error) || blame_named(self, "module", error));
}

static bool window_can_open(failure *error)
{
    if (view_available(error)) {
        return true;
    }
    /* That advice is for the program's commands. */
    char *advice = strstr(error->hint, VIEW_WITHOUT_WINDOW);
    if (advice != NULL) {
        snprintf(advice, sizeof error->hint - (size_t)(advice - error->hint),
                 "without a window, +oledsim+picture=last.png saves the last picture");
    }
    return false;
}

static bool can_write(const char *path, failure *error)
{
    output_file trial = {0};
    bool opened = output_open(&trial, path, error);
    output_discard(&trial);
    return opened;
}

/* A missing folder is better found now than after an hour of simulation. */
static bool check_files(const reading *self, failure *error)
{
    static const char *const names[OUTPUT_COUNT] = {"json", "junit", "html", "picture"};
    rtl_settings *settings = self->settings;
    for (size_t i = 0; i < OUTPUT_COUNT; i++) {
        const char *path = settings_output(settings, i);
        if (path != NULL && !can_write(path, error)) {
            return blame_named(self, names[i], error);
        }
    }
    const char *picture = settings->asked.output;
    if (picture != NULL && !image_format_of(picture, &settings->picture_format, error)) {
        return blame_named(self, "picture", error);
    }
    if (!expectations_preflight(&settings->asked, &settings->kept_pictures, error)) {
        /* The message names the file, which is enough to tell it from the others. */
        bool is_only_picture = settings->asked.panels[0].expect_at.count == 0;
        return is_only_picture && blame_named(self, "expect", error);
    }
    return !settings->asked.view || window_can_open(error) || blame_named(self, "view", error);
}

/* The bus is that of the RTL module, so it is no parameter. */
static bool set_instance_bus(rtl_settings *self, const char *bus, failure *error)
{
    source_options *input = &self->asked.panels[0].input;
    if (!set_bus(input, bus, error)) {
        return false;
    }
    if (!capture_check_bus(input->config.module, input->config.bus, "wrong bus", error)) {
        return fail_hint(error, "use one of those, or another module (see `oledsim modules`)");
    }
    const char *problem = oledsim_config_problem(&input->config);
    return problem == NULL || fail(error, "%s", problem);
}

bool settings_read(rtl_settings *self, const char *instance, const char *bus,
                   const char *parameters, failure *error)
{
    bool good = options_init(&self->asked, FOR_RTL, error);
    self->instance = options_keep(&self->asked, instance);
    reading state = {self, calloc(option_count, sizeof(given_option))};
    char *lines = strdup(parameters);
    if (good && self->instance != NULL && state.latest != NULL && lines != NULL) {
        good = set_options(&state, lines, error) && set_instance_bus(self, bus, error) &&
               check_files(&state, error);
    } else {
        good = fail_memory(error);
    }
    free(lines);
    free(state.latest);
    if (!good) {
        fail_within(error, "%s", instance);
        verdicts_write_failure(&self->asked, self->instance, error);
    }
    return good;
}

void settings_free(rtl_settings *self)
{
    kept_pictures_free(self->kept_pictures);
    options_free(&self->asked);
}
