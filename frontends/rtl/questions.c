#include "rtl/questions.h"

#include "base/text.h"
#include "base/units.h"
#include "config/parse_value.h"
#include "report/wording/finding_text.h"
#include "rtl/stop.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

static _Noreturn void refuse(const rtl_panel *self, const rtl_question *question, failure *error)
{
    fail_within(error, "%s.%s()", self->settings.instance, question->name);
    rtl_stop(error);
}

static int saturate(uint64_t count)
{
    return count > INT_MAX ? INT_MAX : (int)count;
}

static int finding_count(const rtl_panel *self, const rtl_question *question)
{
    report_policy wanted = {0};
    failure error;
    if (!policy_waive(&wanted, question->text, &error)) {
        refuse(self, question, &error);
    }
    uint64_t count = 0;
    for (size_t i = 0; i < oledsim_finding_count(self->model.sim); i++) {
        const oledsim_finding *finding = oledsim_finding_at(self->model.sim, i);
        count += policy_is_waived(&wanted, finding->places[0].rule) ? finding->count : 0;
    }
    return saturate(count);
}

static oledsim *settled_copy(const rtl_panel *self)
{
    oledsim *copy = model_preview(&self->model, panel_time(self), self->levels);
    if (copy == NULL) {
        rtl_stop_for_memory();
    }
    if (!self->model.finished) {
        oledsim_settle(copy);
    }
    return copy;
}

/* Kept, because a bench asks for every dot in turn. */
static oledsim *settled_panel(rtl_panel *self)
{
    oledsim_time time = panel_time(self);
    if (self->settled == NULL || self->settled_at != time || self->settled_levels != self->levels) {
        oledsim_destroy(self->settled);
        self->settled = settled_copy(self);
        self->settled_at = time;
        self->settled_levels = self->levels;
    }
    return self->settled;
}

static void require_on_glass(const rtl_panel *self, const rtl_question *question)
{
    const oledsim_module *module = settings_config(&self->settings)->module;
    int x = question->x;
    int y = question->y;
    if (x < 0 || x >= module->width || y < 0 || y >= module->height) {
        failure error;
        fail(&error, "(%d, %d) is off the %d x %d glass", x, y, module->width, module->height);
        refuse(self, question, &error);
    }
}

static bool dot(rtl_panel *self, const rtl_question *question, bool settled)
{
    require_on_glass(self, question);
    if (settled) {
        return oledsim_dot(settled_panel(self), question->x, question->y);
    }
    model_advance(&self->model, panel_time(self));
    return oledsim_dot(self->model.sim, question->x, question->y);
}

/* The question's text is the channel's number. */
static int dot_level(rtl_panel *self, const rtl_question *question)
{
    require_on_glass(self, question);
    uint8_t levels[3];
    int channels = oledsim_dot_levels(settled_panel(self), question->x, question->y, levels);
    long channel = strtol(question->text, NULL, 10);
    if (channel < 0 || channel >= channels) {
        failure error;
        fail(&error, "this module has no channel %ld", channel);
        fail_hint(&error, channels == 1 ? "it has only channel 0"
                                        : "the channels are 0 for red, 1 for green and 2 for blue");
        refuse(self, question, &error);
    }
    return levels[channel];
}

static void print_mismatch(void *context, const oledsim_event *event)
{
    const rtl_panel *self = context;
    finding_text text;
    finding_describe(settings_config(&self->settings), event->occurrence, &text);
    printf("oledsim: [%s] ", format_time(panel_time(self)).text);
    text_print(stdout, self->settings.instance);
    printf(".shows(): %s\n", text.message);
}

static bool shows(rtl_panel *self, const rtl_question *question)
{
    failure error;
    oledsim_frame *expected =
        image_load_expected(question->text, settings_config(&self->settings)->module,
                            oledsim_get_rotation(self->model.sim), &error);
    if (expected == NULL) {
        refuse(self, question, &error);
    }
    oledsim *copy = settled_copy(self);
    oledsim_listen(copy, 1U << OLEDSIM_EVENT_FINDING, print_mismatch, self);
    bool same = oledsim_expect_frame(copy, expected);
    oledsim_frame_destroy(expected);
    oledsim_destroy(copy);
    return same;
}

int panel_answer(rtl_panel *self, uint64_t now, const rtl_question *question)
{
    panel_reach(self, now);
    if (strcmp(question->name, "error_count") == 0) {
        return saturate(self->model.errors);
    }
    if (strcmp(question->name, "finding_count") == 0) {
        return finding_count(self, question);
    }
    if (strcmp(question->name, "shows") == 0) {
        return shows(self, question);
    }
    if (strcmp(question->name, "dot_level") == 0) {
        return dot_level(self, question);
    }
    return dot(self, question, strcmp(question->name, "dot") == 0);
}
