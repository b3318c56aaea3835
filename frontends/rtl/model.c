#include "rtl/model.h"

#include "base/text.h"
#include "base/units.h"
#include "report/wording/finding_text.h"

#include <string.h>

enum { PRINTED_PER_RULE = 3 };

static void print_occurrence(const rtl_model *self, const oledsim_occurrence *place, bool last)
{
    finding_text text;
    finding_describe(oledsim_get_config(self->sim), place, &text);
    printf("oledsim: [%s] ", format_time(place->time).text);
    text_print(stdout, self->settings->instance);
    printf(": %s %s: ", oledsim_severity_name(place->severity), place->rule);
    text_print(stdout, text.message);
    if (text.during[0] != '\0') {
        printf(" (in %s)", text.during);
    }
    puts(last ? " (any more are only counted)" : "");
    fflush(stdout);
}

static void on_event(void *context, const oledsim_event *event)
{
    rtl_model *self = context;
    if (self->window != NULL) {
        view_live_note(self->window, event);
    }
    const oledsim_occurrence *place = event->occurrence;
    if (event->kind != OLEDSIM_EVENT_FINDING || place->severity == OLEDSIM_NOTE ||
        policy_is_waived(&self->settings->asked.policy, place->rule)) {
        return;
    }
    self->errors += place->severity == OLEDSIM_ERROR;
    if (event->count <= PRINTED_PER_RULE && !self->finished) {
        print_occurrence(self, place, event->count == PRINTED_PER_RULE);
    }
}

static oledsim *create_untimed(oledsim_config config)
{
    oledsim_limit rows[OLEDSIM_MAX_LIMITS];
    size_t count = oledsim_module_limits(config.module, config.bus, OLEDSIM_LIMITS_MODULE, rows);
    oledsim_module module = *config.module;
    module.limits = rows;
    module.limit_count = count;
    for (size_t i = 0; i < count; i++) {
        /* A row with no bound is struck from the table. */
        if (strcmp(rows[i].symbol, "tR") != 0 && strcmp(rows[i].symbol, "tF") != 0) {
            rows[i].min = rows[i].max = OLEDSIM_NONE;
        }
    }
    config.module = &module;
    config.limits = OLEDSIM_LIMITS_MODULE;
    return oledsim_create(&config);
}

bool model_start(rtl_model *self, uint32_t levels, bool timed, failure *error)
{
    model_stop(self);
    const rtl_settings *settings = self->settings;
    oledsim_config config = *settings_config(settings);
    config.rails_off = levels_rails_off(levels);
    self->levels = levels;
    self->sim = timed ? oledsim_create(&config) : create_untimed(config);
    if (self->sim == NULL) {
        return fail_memory(error);
    }
    oledsim_listen(self->sim, settings->asked.view ? VIEW_LIVE_EVENTS : 1U << OLEDSIM_EVENT_FINDING,
                   on_event, self);
    if (settings->asked.html != NULL) {
        self->waveforms = waveform_log_create(self->sim);
        return self->waveforms != NULL || fail_memory(error);
    }
    return true;
}

void model_stop(rtl_model *self)
{
    view_live_close(self->window, false);
    waveform_log_destroy(self->waveforms);
    oledsim_destroy(self->sim);
    *self = (rtl_model){.settings = self->settings};
}

static void feed_rails(oledsim *sim, oledsim_time time, uint32_t before, uint32_t after)
{
    unsigned off = levels_rails_off(after);
    unsigned moved = levels_rails_off(before) ^ off;
    /* Of rails that move together, VDD is the first up and the last down. */
    for (oledsim_rail rail = 0; rail < OLEDSIM_RAIL_COUNT; rail++) {
        if (moved & ~off & 1U << rail) {
            oledsim_set_rail(sim, time, rail, OLEDSIM_RAIL_ON);
        }
    }
    for (oledsim_rail rail = OLEDSIM_RAIL_COUNT; rail-- > 0;) {
        if (moved & off & 1U << rail) {
            oledsim_set_rail(sim, time, rail, OLEDSIM_RAIL_OFF);
        }
    }
}

void model_feed_in_full(rtl_model *self, oledsim_time time, uint32_t levels)
{
    if (self->waveforms != NULL) {
        waveform_log_pins(self->waveforms, time, levels_pins(levels));
    }
    feed_rails(self->sim, time, self->levels, levels);
    self->levels = levels;
    oledsim_pins(self->sim, time, levels_pins(levels));
}

oledsim *model_preview(const rtl_model *self, oledsim_time time, uint32_t levels)
{
    oledsim *copy = oledsim_clone(self->sim);
    if (copy != NULL) {
        feed_rails(copy, time, self->levels, levels);
        oledsim_pins(copy, time, levels_pins(levels));
    }
    return copy;
}

bool model_open_window(rtl_model *self, failure *error)
{
    self->window = view_live_open(self->sim, self->settings->instance, error);
    return self->window != NULL;
}

void model_refresh_window(rtl_model *self, oledsim_time time)
{
    if (self->window == NULL) {
        return;
    }
    oledsim_advance(self->sim, time);
    if (!view_live_poll(self->window)) {
        view_live_close(self->window, false);
        self->window = NULL;
    }
}
