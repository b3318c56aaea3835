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

/* The module with an AC table that keeps only the rows that two-level pins never show. */
static oledsim_module without_timing(const oledsim_config *config,
                                     oledsim_limit rows[OLEDSIM_MAX_LIMITS])
{
    oledsim_module module = *config->module;
    module.limit_count =
        oledsim_module_limits(config->module, config->bus, OLEDSIM_LIMITS_MODULE, rows);
    module.limits = rows;
    for (size_t i = 0; i < module.limit_count; i++) {
        /* A row with no bound is struck from the table. */
        if (strcmp(rows[i].symbol, "tR") != 0 && strcmp(rows[i].symbol, "tF") != 0) {
            rows[i].min = rows[i].max = OLEDSIM_NONE;
        }
    }
    return module;
}

bool model_start(rtl_model *self, uint32_t levels, bool timed, failure *error)
{
    model_stop(self);
    const rtl_settings *settings = self->settings;
    self->description = (source){.name = settings->instance,
                                 .format = self->simulator,
                                 .config = *settings_config(settings),
                                 .resolution_from = "a simulation is exact"};
    oledsim_config *config = &self->description.config;
    config->rails_off = levels_rails_off(levels);
    if (!timed) {
        self->untimed_module = without_timing(config, self->untimed_rows);
        config->module = &self->untimed_module;
        config->limits = OLEDSIM_LIMITS_MODULE;
    }
    session_setup setup = {
        .pictures = {.kept = settings->kept_pictures, .stem = settings->instance}};
    self->checking = session_open(&settings->asked, &self->description, &setup, error);
    if (self->checking == NULL) {
        return false;
    }
    self->sim = session_panel(self->checking, 0);
    self->pushes_events = session_needs_events(self->checking);
    self->levels = levels;
    oledsim_listen(self->sim, settings->asked.view ? VIEW_LIVE_EVENTS : 1U << OLEDSIM_EVENT_FINDING,
                   on_event, self);
    return true;
}

void model_stop(rtl_model *self)
{
    view_live_close(self->window, false);
    session_close(self->checking);
    *self = (rtl_model){.settings = self->settings, .simulator = self->simulator};
}

/* The events that take a panel from one set of levels to another. */
typedef struct {
    source_event events[OLEDSIM_RAIL_COUNT + 1];
    size_t count;
    oledsim_sample sample;
} time_step;

static void add_rail(time_step *step, oledsim_time time, oledsim_rail rail, double volts)
{
    step->events[step->count++] =
        (source_event){.kind = SOURCE_RAIL, .time = time, .rail = rail, .volts = volts};
}

static void describe_step(time_step *step, oledsim_time time, uint32_t before, uint32_t after)
{
    unsigned off = levels_rails_off(after);
    unsigned moved = levels_rails_off(before) ^ off;
    step->count = 0;
    /* Of rails that move together, VDD is the first up and the last down. */
    for (oledsim_rail rail = 0; rail < OLEDSIM_RAIL_COUNT; rail++) {
        if (moved & ~off & 1U << rail) {
            add_rail(step, time, rail, OLEDSIM_RAIL_ON);
        }
    }
    for (oledsim_rail rail = OLEDSIM_RAIL_COUNT; rail-- > 0;) {
        if (moved & off & 1U << rail) {
            add_rail(step, time, rail, OLEDSIM_RAIL_OFF);
        }
    }
    step->sample = (oledsim_sample){.time = time, .pins = levels_pins(after)};
    step->events[step->count++] =
        (source_event){.kind = SOURCE_PINS, .samples = &step->sample, .count = 1};
}

static bool is_res_z(uint32_t levels)
{
    return (levels & OLEDSIM_Z(OLEDSIM_PIN_RES_N)) == OLEDSIM_Z(OLEDSIM_PIN_RES_N);
}

/* A port that is left out is Z from the start. It counts as high, and not as floating. */
static uint32_t with_open_res_high(const rtl_model *self, uint32_t levels)
{
    bool is_left_out = !self->res_was_driven && is_res_z(levels);
    return is_left_out ? levels & ~OLEDSIM_X(OLEDSIM_PIN_RES_N) : levels;
}

void model_feed_in_full(rtl_model *self, oledsim_time time, uint32_t levels)
{
    time_step step;
    self->res_was_driven |= (self->levels & OLEDSIM_X(OLEDSIM_PIN_RES_N)) == 0;
    describe_step(&step, time, self->levels, with_open_res_high(self, levels));
    self->levels = levels;
    for (size_t i = 0; i < step.count; i++) {
        session_push(self->checking, &step.events[i]);
    }
}

oledsim *model_preview(const rtl_model *self, oledsim_time time, uint32_t levels)
{
    oledsim *copy = oledsim_clone(self->sim);
    time_step step;
    describe_step(&step, time, self->levels, with_open_res_high(self, levels));
    for (size_t i = 0; copy != NULL && i < step.count; i++) {
        source_event_apply(&step.events[i], copy);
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
    model_advance(self, time);
    if (!view_live_poll(self->window)) {
        view_live_close(self->window, false);
        self->window = NULL;
    }
}
