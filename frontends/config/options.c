#include "config/options.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/bus_sets.h"
#include "config/file_names.h"
#include "config/parse_value.h"
#include "config/run_board.h"

enum { LONGEST_PANEL_NAME = 32 };

struct owned_text {
    owned_text *next;
    char text[];
};

bool options_init(option_values *self, unsigned user, failure *error)
{
    *self = (option_values){.user = user, .from = OLEDSIM_NONE, .at = OLEDSIM_NEVER};
    self->panels = calloc(SOURCE_MAX_PANELS, sizeof *self->panels);
    self->shared = calloc(1, sizeof *self->shared);
    return (self->panels != NULL && self->shared != NULL) || fail_memory(error);
}

void options_free(option_values *self)
{
    while (self->texts != NULL) {
        owned_text *first = self->texts;
        self->texts = first->next;
        free(first);
    }
    run_board_free(&self->run);
    free(self->panels);
    free(self->shared);
    *self = (option_values){0};
}

const char *options_keep(option_values *self, const char *text)
{
    size_t size = strlen(text) + 1;
    owned_text *kept = malloc(sizeof *kept + size);
    if (kept == NULL) {
        return NULL;
    }
    kept->next = self->texts;
    self->texts = kept;
    return memcpy(kept->text, text, size);
}

/* A panel's name becomes part of file names, so it is kept plain. */
static bool is_panel_name(const char *name)
{
    static const char allowed[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_";
    size_t length = strspn(name, allowed);
    return name[length] == '\0' && length > 0 && length <= LONGEST_PANEL_NAME && name[0] != '-';
}

static bool enter_panel(option_values *self, const char *name, failure *error)
{
    if (!is_panel_name(name)) {
        fail(error, "\"%s\" cannot be a panel's name", name);
        return fail_hint(error, "up to %d letters, digits, - and _, such as left",
                         LONGEST_PANEL_NAME);
    }
    for (size_t i = 0; i < self->panel_count; i++) {
        if (strcasecmp(self->panels[i].input.panel_name, name) == 0) {
            self->current = &self->panels[i];
            return true;
        }
    }
    if (self->panel_count == SOURCE_MAX_PANELS) {
        return fail(error, "there can be at most %d panels", SOURCE_MAX_PANELS);
    }
    self->current = &self->panels[self->panel_count++];
    *self->current = *self->shared;
    self->current->input.panel_name = name;
    return true;
}

void options_leave_panel(option_values *self)
{
    self->current = NULL;
}

/* A file name with %p in it is meant for every panel, wherever it stands. */
static bool is_for_current_panel(const option_values *self, const option *which, const char *value)
{
    bool has_path = (which->traits & (OPTION_IS_PATH | OPTION_ENDS_IN_PATH)) != 0;
    bool is_pattern = has_path && file_name_is_per_panel(value);
    return self->current != NULL && (which->traits & OPTION_OF_PANEL) != 0 && !is_pattern;
}

static bool set_in_panels(option_values *self, const option *which, const char *value,
                          failure *error)
{
    if (is_for_current_panel(self, which, value)) {
        return which->set((char *)self->current + which->field, value, error);
    }
    bool good = which->set((char *)self->shared + which->field, value, error);
    for (size_t i = 0; good && i < self->panel_count; i++) {
        good = which->set((char *)&self->panels[i] + which->field, value, error);
    }
    return good;
}

bool options_set(option_values *self, const option *which, const char *value, failure *error)
{
    int choice = 0;
    if ((which->traits & OPTION_IS_CHOICE) && !parse_choice(value, which->value, &choice, error)) {
        return false;
    }
    const char *kept = options_keep(self, value);
    if (kept == NULL) {
        return fail_memory(error);
    }
    if (which->set == NULL) {
        return enter_panel(self, kept, error);
    }
    if (which->traits & (OPTION_OF_PANEL | OPTION_OF_INPUT)) {
        return set_in_panels(self, which, kept, error);
    }
    return which->set((char *)self + which->field, kept, error);
}

bool options_set_named(option_values *self, const char *name, const char *value, failure *error)
{
    const option *which = option_find(name, self->user, "", error);
    return (which != NULL && options_set(self, which, value, error)) ||
           fail_within(error, "%s", name);
}

/* A bench asks for dots from its first instant, and the several panels of a run share one stream of
 * events, so neither can wait while the traffic is read ahead. */
static bool settle_module_choice(const option_values *self, panel_options *panel, failure *error)
{
    bool can_choose = self->user != FOR_RTL && !(self->user == FOR_RUN && self->panel_count > 1);
    if (panel->module_name == NULL) {
        panel->input.module_choice = can_choose ? MODULE_AUTO_IF_NEWER : MODULE_AS_GIVEN;
    } else if (strcasecmp(panel->module_name, "auto") == 0) {
        panel->input.module_choice = MODULE_AUTO;
    }
    if (panel->input.module_choice == MODULE_AUTO && !can_choose) {
        fail(error, "the module cannot be `auto` in %s",
             self->user == FOR_RTL ? "a test bench" : "a run with several panels");
        return fail_hint(error,
                         "name one; `oledsim check --module auto` on a recording says which");
    }
    return true;
}

static bool finish_panel(const option_values *self, panel_options *panel, failure *error)
{
    source_options *input = &panel->input;
    if (!settle_module_choice(self, panel, error) ||
        !module_load(&panel->module,
                     input->module_choice == MODULE_AUTO ? NULL : panel->module_name, error)) {
        return false;
    }
    input->config.module = &panel->module.module;
    input->doubt_would_pass = self->user == FOR_CHECK && !self->policy.fail_on_warning &&
                              !self->policy.keeps_status &&
                              !policy_is_waived(&self->policy, "bus.unused-signal");
    panel->rotation = panel->module.rotation;
    if (panel->rotate != NULL && !parse_rotation(panel->rotate, &panel->rotation, error)) {
        return false;
    }
    return !input->bus_given ||
           capture_check_bus(input->config.module, input->config.bus, "--bus", error);
}

bool options_finish(option_values *self, failure *error)
{
    if (self->user == FOR_RUN && !run_board_assemble(self, error)) {
        return false;
    }
    if (self->panel_count == 0) {
        self->panels[self->panel_count++] = *self->shared;
        return finish_panel(self, &self->panels[0], error);
    }
    for (size_t i = 0; i < self->panel_count; i++) {
        source_options *input = &self->panels[i].input;
        input->panel_count = self->panel_count;
        for (size_t other = 0; other < self->panel_count; other++) {
            input->panels[other] = &self->panels[other].input;
        }
        if (!finish_panel(self, &self->panels[i], error)) {
            return fail_within(error, "panel %s", input->panel_name);
        }
    }
    return true;
}

option_values options_of_panel(const option_values *self, size_t index)
{
    option_values one = *self;
    one.panels = &self->panels[index];
    one.panel_count = 1;
    return one;
}
