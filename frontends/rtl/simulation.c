#include "rtl/simulation.h"

#include "base/append.h"
#include "rtl/cocotb_results.h"
#include "rtl/final_report.h"
#include "rtl/plusargs.h"
#include "rtl/stop.h"
#include "session/verdicts.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

/* A C++ bench may run several models, each on its own thread. */
static pthread_mutex_t lock = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
static rtl_panel *panels;
static report_verdict worst;
static pid_t owner;

static void worsen(report_verdict verdict)
{
    worst = verdict > worst ? verdict : worst;
}

static void check_plusargs_were_used(void)
{
    plusarg argument;
    for (int cursor = 0; plusarg_next(&cursor, &argument);) {
        const rtl_panel *panel = panels;
        while (panel != NULL && !plusarg_applies(&argument, panel->settings.instance)) {
            panel = panel->next;
        }
        if (panel == NULL) {
            failure error;
            fail(&error, "%s names no panel", argument.text);
            fail_hint(&error, "an instance path is written as in %s", panels->settings.instance);
            failure_print(&error, stderr);
            worsen(REPORT_ERROR);
        }
    }
}

static void report_stop(const failure *reason)
{
    for (const rtl_panel *panel = panels; panel != NULL; panel = panel->next) {
        if (panel->phase != PANEL_CLOSED) {
            verdicts_write_failure(&panel->settings.asked, panel->settings.instance, reason);
        }
    }
}

/* The status is changed this late so that every final block has run and every trace is closed. */
static void at_exit(int status, void *unused)
{
    (void)unused;
    if (getpid() != owner) {
        return;
    }
    if (rtl_stop_reason() != NULL) {
        report_stop(rtl_stop_reason());
        return;
    }
    simulation_close_all(0);
    check_plusargs_were_used();
    failure error;
    if (worst != REPORT_PASS && !cocotb_results_add_failures(panels, &error)) {
        failure_print(&error, stderr);
    }
    while (panels != NULL) {
        rtl_panel *panel = panels;
        view_live_close(panel->model.window, true);
        panel->model.window = NULL;
        panels = panel->next;
        panel_destroy(panel);
    }
    if (status == 0 && worst != REPORT_PASS) {
        /* glibc lets a handler call exit again: the other handlers still run. */
        exit((int)worst);
    }
}

static const char *shared_output(const rtl_settings *one, const rtl_settings *other)
{
    for (size_t i = 0; i < OUTPUT_COUNT; i++) {
        const char *path = settings_output(one, i);
        const char *others = settings_output(other, i);
        if (path != NULL && others != NULL && strcmp(path, others) == 0 && strcmp(path, "-") != 0 &&
            strncmp(path, "/dev/", 5) != 0) {
            return path;
        }
    }
    return NULL;
}

static bool add_panel(rtl_panel *panel, failure *error)
{
    if (!cocotb_results_check_outputs(&panel->settings, error)) {
        panel_destroy(panel);
        return false;
    }
    rtl_panel **end = &panels;
    for (; *end != NULL; end = &(*end)->next) {
        const rtl_settings *other = &(*end)->settings;
        const char *path = shared_output(&panel->settings, other);
        /* An equal path is the same bench, made again by a C++ harness. */
        if (path != NULL && strcmp(other->instance, panel->settings.instance) != 0) {
            fail(error, "%s and %s would both write %s", other->instance, panel->settings.instance,
                 path);
            panel_destroy(panel);
            return fail_hint(error, "put %%m in the name: it stands for the instance path");
        }
    }
    *end = panel;
    return true;
}

rtl_panel *simulation_open(const rtl_instance *instance)
{
    failure error;
    pthread_mutex_lock(&lock);
    rtl_panel *panel = panel_create(instance, &error);
    if (panel == NULL || !add_panel(panel, &error)) {
        rtl_stop(&error);
    }
    if (owner == 0) {
        owner = getpid();
        on_exit(at_exit, NULL);
    }
    pthread_mutex_unlock(&lock);
    return panel;
}

/* VHDL ignores letter case, and the simulators do not agree on what is above the top. */
static bool path_ends_with(const char *path, const char *name)
{
    size_t path_length = strlen(path);
    size_t name_length = strlen(name);
    if (name_length > path_length) {
        return false;
    }
    const char *ending = path + path_length - name_length;
    return strcasecmp(ending, name) == 0 && (ending == path || ending[-1] == '.');
}

rtl_panel *simulation_find(const char *name, failure *error)
{
    rtl_panel *found = NULL;
    size_t count = 0;
    char paths[1024] = "";
    for (rtl_panel *panel = panels; panel != NULL; panel = panel->next) {
        if (strcmp(panel->settings.instance, name) == 0) {
            return panel;
        }
        if (path_ends_with(panel->settings.instance, name)) {
            found = panel;
            count++;
        }
        append(paths, sizeof paths, ", ", "%s", panel->settings.instance);
    }
    if (count != 1) {
        fail(error, "'%s' names %s", name, count == 0 ? "no panel" : "more than one panel");
        fail_hint(error, "the panels are: %s", panels != NULL ? paths : "none");
    }
    return count == 1 ? found : NULL;
}

void simulation_close(rtl_panel *panel, uint64_t now)
{
    pthread_mutex_lock(&lock);
    if (panel->phase != PANEL_CLOSED) {
        panel_reach(panel, now);
        worsen(panel_report(panel));
    }
    pthread_mutex_unlock(&lock);
}

void simulation_close_all(uint64_t now)
{
    for (rtl_panel *panel = panels; panel != NULL; panel = panel->next) {
        simulation_close(panel, now > panel->now ? now : panel->now);
    }
}
