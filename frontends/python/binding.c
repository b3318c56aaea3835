#include "python/binding.h"

#include <stdlib.h>
#include <string.h>

#include "base/bus_sets.h"
#include "base/platform.h"
#include "config/settings_file.h"
#include "rtl/final_report.h"
#include "session/verdicts.h"

binding *oledsim_py_create(void)
{
    binding *self = calloc(1, sizeof *self);
    if (self != NULL && !options_init(&self->asked, FOR_CHECK, &self->error)) {
        oledsim_py_destroy(self);
        return NULL;
    }
    return self;
}

void oledsim_py_destroy(binding *self)
{
    if (self->owns_bench_panel) {
        panel_destroy(self->in_bench);
    }
    oledsim_destroy(self->snapshot.sim);
    session_close(self->checking);
    blob_close(self->input);
    options_free(&self->asked);
    free(self->output);
    free(self);
}

const char *oledsim_py_version(void)
{
    return oledsim_version();
}

const char *oledsim_py_error(const binding *self)
{
    return self->error.message;
}

const char *oledsim_py_hint(const binding *self)
{
    return self->error.hint;
}

bool oledsim_py_set(binding *self, const char *name, const char *value)
{
    if (strcmp(name, "settings") == 0) {
        return settings_file_apply(&self->asked, value, &self->error);
    }
    return options_set_named(&self->asked, name, value, &self->error);
}

static bool write_report_files(binding *self)
{
    verdicts *files = verdicts_open(&self->asked, 1, NULL, &self->error);
    if (files == NULL) {
        return false;
    }
    prepared_reports prepared;
    verdicts_prepare(files, self->checking, &prepared);
    self->error = prepared.trouble;
    if (!prepared.incomplete) {
        fail(&self->error, "a report file could not be written; standard error says why");
    }
    prepared.trouble.message[0] = '\0'; /* Python raises it, so it is not printed as well */
    verdicts_deliver(files, &prepared);
    return verdicts_close(files) != REPORT_ERROR;
}

bool oledsim_py_finish(binding *self)
{
    if (self->in_bench != NULL) {
        return panel_report(self->in_bench) != REPORT_ERROR ||
               fail(&self->error, "an output could not be written; standard error says why");
    }
    session_finish(self->checking, NULL);
    return write_report_files(self);
}

/* Report files then hold the error, so that none from an earlier run is taken for a pass. */
static bool give_up(binding *self, const char *input)
{
    verdicts_write_failure(&self->asked, input, &self->error);
    return false;
}

static bool run_to_end(binding *self, const char *input)
{
    bool was_read =
        self->checking != NULL && session_run(self->checking, OLEDSIM_NEVER, &self->error);
    return was_read ? oledsim_py_finish(self) : give_up(self, input);
}

bool oledsim_py_check_file(binding *self, const char *path)
{
    const char *kept = options_keep(&self->asked, path);
    if (kept == NULL) {
        return fail_memory(&self->error);
    }
    if (!options_finish(&self->asked, &self->error)) {
        return false;
    }
    self->checking = session_open_file(&self->asked, kept, NULL, &self->error);
    return run_to_end(self, kept);
}

bool oledsim_py_check_bytes(binding *self, const char *name, const void *bytes, size_t size)
{
    self->input = blob_open_memory(name, bytes, size, &self->error);
    if (self->input == NULL || !options_finish(&self->asked, &self->error)) {
        return false;
    }
    self->checking = session_open_blob(&self->asked, self->input, NULL, &self->error);
    return run_to_end(self, self->input->name);
}

bool oledsim_py_open_panel(binding *self)
{
    if (!options_finish(&self->asked, &self->error)) {
        return false;
    }
    const source_options *input = &self->asked.panels[0].input;
    if (input->module_choice == MODULE_AUTO) {
        fail(&self->error, "a Panel has no traffic yet, so it cannot choose its module");
        return fail_hint(&self->error, "name one, such as ssd1306");
    }
    if (!capture_check_bus(input->config.module, input->config.bus, "wrong bus", &self->error)) {
        return fail_hint(&self->error, "use one of those, or another module");
    }
    self->description = (source){.name = "panel",
                                 .format = "Python",
                                 .config = input->config,
                                 .resolution_from = "a simulation is exact"};
    self->checking = session_open(&self->asked, &self->description, NULL, &self->error);
    if (self->checking == NULL) {
        return false;
    }
    oledsim_declare(session_panel(self->checking, 0), OLEDSIM_RUN_IS_LIVE);
    return true;
}

static bool is_pipe(const char *path)
{
    return path != NULL && (strcmp(path, "-") == 0 || platform_path_kind(path) == PATH_OTHER);
}

static bool expects_from_a_pipe(const panel_options *panel)
{
    bool found = is_pipe(panel->expect);
    for (size_t i = 0; i < panel->expect_at.count; i++) {
        found = found || is_pipe(panel->expect_at.pictures[i].path);
    }
    return found;
}

/* Ends a copy's input as session_finish would, with the expected pictures that are still due. */
static bool finish_copy(binding *self, const option_values *asked, const char *name, oledsim *copy)
{
    expectation_setup setup = {.stem = name};
    expectations pictures = {0};
    /* A pipe can be read only once, so it waits for the session's own comparison. */
    bool good = expects_from_a_pipe(&asked->panels[0]) ||
                expectations_load(&pictures, asked, 0, name, &setup, copy, &self->error);
    oledsim_time first_due = session_player(binding_session(self))->alarm_time;
    while (good && expectations_next_time(&pictures) != OLEDSIM_NEVER) {
        oledsim_time time = expectations_next_time(&pictures);
        if (time < first_due) {
            pictures.compared++;
        } else {
            oledsim_advance(copy, time);
            expectations_compare(&pictures, copy, time);
        }
    }
    if (good) {
        oledsim_finish(copy);
        expectations_compare(&pictures, copy, OLEDSIM_NEVER);
    }
    expectations_free(&pictures);
    return good;
}

static oledsim *copy_panel(const binding *self)
{
    rtl_panel *panel = self->in_bench;
    if (panel == NULL) {
        return oledsim_clone(session_panel(self->checking, 0));
    }
    if (!panel->model.finished) {
        /* The pictures that were due since the last edge are compared at their own times. */
        model_advance(&panel->model, panel_time(panel));
    }
    return model_preview(&panel->model, panel_time(panel), panel->levels);
}

binding *oledsim_py_snapshot(binding *self, bool settles)
{
    const rtl_panel *panel = self->in_bench;
    const option_values *asked = panel != NULL ? &panel->settings.asked : &self->asked;
    const source *description = panel != NULL ? &panel->model.description : &self->description;
    binding *copy = oledsim_py_create();
    if (copy == NULL) {
        fail_memory(&self->error);
        return NULL;
    }
    oledsim *sim = copy_panel(self);
    copy->snapshot = (report){.input = description->name,
                              .sim = sim,
                              .policy = &asked->policy,
                              .format = description->format,
                              .resolution_from = description->resolution_from,
                              .input_end = oledsim_now(sim)};
    bool good = sim != NULL || fail_memory(&self->error);
    if (good && settles) {
        good = finish_copy(self, asked, description->name, sim);
    }
    if (!good) {
        oledsim_py_destroy(copy);
        return NULL;
    }
    return copy;
}
