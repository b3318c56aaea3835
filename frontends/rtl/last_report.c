#include "rtl/last_report.h"

/* No real design is this far over the limit. A bench that counts ns or clocks as ps is. */
#define ABSURD_OVERCLOCK 50

static const char *remark_on_time(const rtl_panel *self)
{
    if (self->phase == PANEL_UNTIMED) {
        return "simulation time did not advance, so no timing was checked and the times here are "
               "made up. Call timeInc() on the VerilatedContext between calls of eval()";
    }
    if (settings_tick(&self->settings) == 0 && self->precision >= 0) {
        return "simulation time is in whole seconds, so every limit is met. The bench needs a "
               "`timescale";
    }
    oledsim_speed speed = oledsim_get_speed(self->model.sim);
    if (speed.table_hz > 0 && speed.measured_hz > ABSURD_OVERCLOCK * speed.table_hz) {
        return "a clock this fast suggests a wrong time unit. With no `timescale, Verilator counts "
               "in ps, and timeInc() counts steps of the precision. +oledsim+tick=TIME says what "
               "a step stands for";
    }
    return NULL;
}

static bool complain(const failure *error)
{
    fflush(stdout);
    failure_print(error, stderr);
    return false;
}

/* `difference` is left empty unless that image was written. */
static bool compare(const rtl_settings *settings, oledsim *sim, char *difference, size_t size)
{
    if (settings->asked.panels[0].expect == NULL || oledsim_expect(sim, &settings->expected)) {
        return true;
    }
    oledsim_picture actual;
    oledsim_get_picture(sim, &actual);
    snprintf(difference, size, "%s.diff.png", settings->instance);
    failure error;
    if (!image_write_difference(difference, &settings->expected, &actual, &error)) {
        difference[0] = '\0';
        return complain(&error);
    }
    return true;
}

static bool save(const rtl_settings *settings, const report *result)
{
    static const report_form forms[] = {
        [OUTPUT_JSON] = REPORT_JSON, [OUTPUT_JUNIT] = REPORT_JUNIT, [OUTPUT_HTML] = REPORT_HTML};
    bool all_saved = true;
    for (rtl_output output = 0; output < OUTPUT_COUNT; output++) {
        const char *path = settings_output(settings, output);
        if (path == NULL) {
            continue;
        }
        failure error;
        bool saved = output == OUTPUT_PICTURE
                         ? image_write(path, settings->picture_format, result->sim,
                                       settings->asked.scale, &error)
                         : report_save(result, forms[output], path, &error);
        all_saved &= saved || complain(&error);
    }
    return all_saved;
}

static void print(const rtl_settings *settings, const report *result)
{
    if (settings->asked.quiet && report_get_verdict(result) == REPORT_PASS) {
        return;
    }
    if (!settings->asked.quiet && settings->asked.output == NULL) {
        image_print(stdout, result->sim);
    }
    report_write(result, report_text_form(stdout), stdout);
    if (report_under_github() && !settings->asked.policy.keeps_status) {
        report_write(result, REPORT_GITHUB, stdout);
    }
}

report_verdict panel_report(rtl_panel *self)
{
    const rtl_settings *settings = &self->settings;
    panel_end_step(self);
    oledsim *sim = self->model.sim;
    oledsim_advance(sim, panel_time(self));
    self->model.finished = true;
    oledsim_finish(sim);

    char difference[1024] = "";
    bool written = compare(settings, sim, difference, sizeof difference);
    report result = {
        .input = settings->instance,
        .sim = sim,
        .policy = &settings->asked.policy,
        .waveforms = self->model.waveforms,
        .format = self->simulator,
        .resolution_from = "a simulation is exact",
        .remark = remark_on_time(self),
        .expected = settings->asked.panels[0].expect,
        .difference = difference[0] != '\0' ? difference : NULL,
    };
    self->phase = PANEL_CLOSED;
    print(settings, &result);
    written &= save(settings, &result);
    fflush(stdout);
    if (!written) {
        return REPORT_ERROR;
    }
    return settings->asked.policy.keeps_status ? REPORT_PASS : report_get_verdict(&result);
}
