#include "rtl/final_report.h"

#include "report/contents.h"
#include "session/verdicts.h"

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
    if (clock_is_absurdly_fast(self->model.sim)) {
        return "a clock this fast suggests a wrong time unit. With no `timescale, Verilator counts "
               "in ps, and timeInc() counts steps of the precision. +oledsim+tick=TIME says what "
               "a step stands for";
    }
    return NULL;
}

/* QUIET leaves out the report of a pass, unless that would hide that timing was not judged. */
static bool is_worth_printing(const option_values *asked, const report *result)
{
    oledsim_traffic traffic = oledsim_get_traffic(result->sim);
    bool has_bytes = traffic.command_bytes + traffic.data_bytes > 0;
    return !asked->quiet || report_get_verdict(result) != REPORT_PASS ||
           (has_bytes && !timing_was_judged(result->sim));
}

static void show_picture(const rtl_settings *settings, oledsim *sim, verdicts *reports)
{
    const option_values *asked = &settings->asked;
    failure error;
    if (asked->output == NULL && !asked->quiet) {
        image_print(stdout, sim);
    } else if (asked->output != NULL &&
               !image_write(asked->output, settings->picture_format, sim, asked->scale, &error)) {
        verdicts_add_trouble(reports, &error);
    }
}

report_verdict panel_report(rtl_panel *self)
{
    rtl_model *model = &self->model;
    const option_values *asked = &self->settings.asked;
    panel_end_step(self);
    model_advance(model, panel_time(self));
    model->finished = true;
    model->description.remark = remark_on_time(self);
    session_finish(model->checking, NULL);
    self->phase = PANEL_CLOSED;

    failure error;
    bool prints = is_worth_printing(asked, session_report(model->checking, 0));
    verdicts *reports = verdicts_open(asked, 1, prints ? stdout : NULL, &error);
    if (reports == NULL) {
        fflush(stdout);
        failure_print(&error, stderr);
        return REPORT_ERROR;
    }
    show_picture(&self->settings, model->sim, reports);
    verdicts_add(reports, model->checking);
    return verdicts_close(reports);
}
