#include "rtl/settings.h"

#include "base/output_file.h"
#include "base/units.h"
#include "config/panel_options.h"
#include "config/parse_value.h"
#include "playback/capture.h"
#include "rtl/plusargs.h"
#include "sdl/module.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct setting setting;

struct setting {
    const char *name;
    bool (*apply)(rtl_settings *self, const setting *which, const char *value, failure *error);
    bool is_flag; /* its plusarg needs no value */
    rtl_output output;
};

static bool set_module(rtl_settings *self, const setting *which, const char *value, failure *error)
{
    (void)which;
    return module_load(&self->module, value, error);
}

static bool set_config(rtl_settings *self, const setting *which, const char *value, failure *error)
{
    return panel_option_set(&self->config, which->name, value, error);
}

static bool set_address(rtl_settings *self, const setting *which, const char *value, failure *error)
{
    return strcmp(value, "0") == 0 || set_config(self, which, value, error);
}

static bool set_tick(rtl_settings *self, const setting *which, const char *value, failure *error)
{
    (void)which;
    return (parse_time(value, &self->tick) && self->tick > 0) ||
           fail(error, "\"%s\" is not a time of 1ps or more, such as 5ns", value);
}

static bool set_waive(rtl_settings *self, const setting *which, const char *value, failure *error)
{
    (void)which;
    return policy_waive(&self->policy, value, error);
}

static bool set_fail_on(rtl_settings *self, const setting *which, const char *value, failure *error)
{
    (void)which;
    self->never_fail = strcasecmp(value, "never") == 0;
    return self->never_fail || policy_set_fail_on(&self->policy, value, error) ||
           fail(error, "\"%s\" is not error, warning or never", value);
}

static bool set_scale(rtl_settings *self, const setting *which, const char *value, failure *error)
{
    (void)which;
    long long scale = 0;
    bool good = parse_whole(value, 0, OLEDSIM_MAX_SCALE, &scale, error);
    self->scale = (int)scale;
    return good;
}

static bool set_quiet(rtl_settings *self, const setting *which, const char *value, failure *error)
{
    (void)which;
    return parse_switch(value, &self->quiet, error);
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

static bool set_view(rtl_settings *self, const setting *which, const char *value, failure *error)
{
    (void)which;
    return parse_switch(value, &self->view, error) && (!self->view || window_can_open(error));
}

/* Puts the instance path in the place of each %m. */
static char *expand(const char *pattern, const char *instance, failure *error)
{
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    if (out == NULL) {
        fail_memory(error);
        return NULL;
    }
    for (const char *mark = strstr(pattern, "%m"); mark != NULL; mark = strstr(pattern, "%m")) {
        fprintf(out, "%.*s%s", (int)(mark - pattern), pattern, instance);
        pattern = mark + 2;
    }
    fputs(pattern, out);
    fclose(out);
    return text;
}

static bool set_expect(rtl_settings *self, const setting *which, const char *value, failure *error)
{
    (void)which;
    self->expected_path = expand(value, self->instance, error);
    return self->expected_path != NULL &&
           image_read_expected(self->expected_path, &self->module.module, &self->expected, error);
}

static bool set_output(rtl_settings *self, const setting *which, const char *value, failure *error)
{
    char *path = self->outputs[which->output] = expand(value, self->instance, error);
    if (path == NULL ||
        (which->output == OUTPUT_PICTURE && !image_format_of(path, &self->picture_format, error))) {
        return false;
    }
    /* A missing folder is better found now than after an hour of simulation. */
    output_file trial = {0};
    bool can_write = output_open(&trial, path, error);
    output_discard(&trial);
    return can_write;
}

/* In the order that they are applied: `expect` needs the module. */
static const setting known[] = {
    {.name = "module", .apply = set_module},
    {.name = "address", .apply = set_address},
    {.name = "limits", .apply = set_config},
    {.name = "vcc", .apply = set_config},
    {.name = "fosc", .apply = set_config},
    {.name = "seed", .apply = set_config},
    {.name = "assume-init", .apply = set_config, .is_flag = true},
    {.name = "tick", .apply = set_tick},
    {.name = "waive", .apply = set_waive},
    {.name = "fail-on", .apply = set_fail_on},
    {.name = "expect", .apply = set_expect},
    {.name = "json", .apply = set_output, .output = OUTPUT_JSON},
    {.name = "junit", .apply = set_output, .output = OUTPUT_JUNIT},
    {.name = "html", .apply = set_output, .output = OUTPUT_HTML},
    {.name = "picture", .apply = set_output, .output = OUTPUT_PICTURE},
    {.name = "scale", .apply = set_scale},
    {.name = "quiet", .apply = set_quiet, .is_flag = true},
    {.name = "view", .apply = set_view, .is_flag = true},
};
enum { KNOWN_COUNT = sizeof known / sizeof known[0] };

/* A setting as it was given. */
typedef struct {
    const char *value;
    const char *plusarg; /* NULL for a parameter */
} given;

static const setting *find_setting(const char *text)
{
    size_t length = strcspn(text, "=");
    for (const setting *which = known; which < known + KNOWN_COUNT; which++) {
        if (strlen(which->name) == length && strncasecmp(which->name, text, length) == 0) {
            return which;
        }
    }
    return NULL;
}

static bool apply(rtl_settings *self, const setting *which, given as, failure *error)
{
    bool is_default = as.value == NULL || as.value[0] == '\0';
    if (is_default || which->apply(self, which, as.value, error)) {
        return true;
    }
    char parameter[32];
    snprintf(parameter, sizeof parameter, "parameter %s", which->name);
    for (char *c = strchr(parameter, ' '); *c != '\0'; c++) {
        *c = (char)(*c == '-' ? '_' : toupper((unsigned char)*c));
    }
    return fail_within(error, "%s", as.plusarg != NULL ? as.plusarg : parameter);
}

static bool fail_unknown(const char *text, failure *error)
{
    char names[256] = "";
    for (size_t i = 0, used = 0; i < KNOWN_COUNT; i++) {
        used += (size_t)snprintf(names + used, sizeof names - used, " %s", known[i].name);
    }
    fail(error, "%s: there is no such setting", text);
    return fail_hint(error, "after +oledsim+ comes one of:%s", names);
}

static bool take(rtl_settings *self, given chosen[KNOWN_COUNT], const char *text,
                 const char *plusarg_text, failure *error)
{
    const char *origin = plusarg_text != NULL ? plusarg_text : text;
    const setting *which = find_setting(text);
    if (which == NULL) {
        return fail_unknown(origin, error);
    }
    const char *value = strchr(text, '=');
    if (value == NULL && !which->is_flag) {
        return fail(error, "%s needs a value, as in %s=VALUE", origin, origin);
    }
    given as = {value != NULL ? value + 1 : "1", plusarg_text};
    /* Icarus prints an empty string parameter as a space. */
    as.value += strspn(as.value, " ");
    if (which->apply == set_waive) {
        return apply(self, which, as, error);
    }
    chosen[which - known] = as;
    return true;
}

static bool take_plusargs(rtl_settings *self, given chosen[KNOWN_COUNT], bool naming_instance,
                          failure *error)
{
    plusarg argument;
    for (int cursor = 0; plusarg_next(&cursor, &argument);) {
        if (argument.names_instance == naming_instance &&
            plusarg_applies(&argument, self->instance) &&
            !take(self, chosen, argument.setting, argument.text, error)) {
            return false;
        }
    }
    return true;
}

static bool read_all(rtl_settings *self, char *parameters, failure *error)
{
    given chosen[KNOWN_COUNT] = {0};
    char *rest = NULL;
    for (char *line = strtok_r(parameters, "\n", &rest); line != NULL;
         line = strtok_r(NULL, "\n", &rest)) {
        if (!take(self, chosen, line, NULL, error)) {
            return false;
        }
    }
    if (!take_plusargs(self, chosen, false, error) || !take_plusargs(self, chosen, true, error)) {
        return false;
    }
    for (size_t i = 0; i < KNOWN_COUNT; i++) {
        if (!apply(self, &known[i], chosen[i], error)) {
            return false;
        }
    }
    if (!capture_check_bus(self->config.module, self->config.bus, "wrong bus", error)) {
        return fail_hint(error, "use one of those, or another module (see `oledsim modules`)");
    }
    const char *problem = oledsim_config_problem(&self->config);
    return problem == NULL || fail(error, "%s", problem);
}

bool settings_read(rtl_settings *self, const char *instance, const char *bus,
                   const char *parameters, failure *error)
{
    self->instance = strdup(instance);
    self->config.module = &self->module.module;
    char *lines = strdup(parameters);
    bool good = (self->instance != NULL && lines != NULL) || fail_memory(error);
    good = good && panel_option_set(&self->config, "bus", bus, error) &&
           module_load(&self->module, NULL, error) && read_all(self, lines, error);
    free(lines);
    return good || fail_within(error, "%s", instance);
}

void settings_free(rtl_settings *self)
{
    free(self->instance);
    free(self->expected_path);
    for (size_t i = 0; i < OUTPUT_COUNT; i++) {
        free(self->outputs[i]);
    }
}
