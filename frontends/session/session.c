#include "session/session.h"

#include <stdlib.h>

#include "config/file_names.h"
#include "playback/auto_module.h"
#include "playback/panel_capture.h"
#include "report/contents.h"

typedef struct {
    source description; /* the source as if this were its only panel */
    recorder *recording;
    waveform_log *waveforms;
    expectations expected;
    report result;
} session_panel_state;

struct session {
    const option_values *asked;
    session_setup setup;
    source *input;
    player play;
    session_panel_state panels[SOURCE_MAX_PANELS];
    size_t panel_count;
    failure ending, trouble;
    bool trouble_matters;
};

static void watch_event(void *context, const source_event *event)
{
    session *self = context;
    session_panel_state *panel = &self->panels[event->panel];
    if (panel->recording != NULL) {
        recorder_tap(panel->recording, event);
    }
    if (panel->waveforms != NULL) {
        waveform_log_event(panel->waveforms, event);
    }
    if (self->setup.on_progress != NULL) {
        self->setup.on_progress(self->setup.context, self->input, oledsim_now(self->play.sim));
    }
}

/* ---- Pictures that are expected on the way ---- */

static oledsim_time next_comparison_time(const session *self)
{
    oledsim_time earliest = OLEDSIM_NEVER;
    for (size_t i = 0; i < self->panel_count; i++) {
        oledsim_time time = expectations_next_time(&self->panels[i].expected);
        earliest = time < earliest ? time : earliest;
    }
    return earliest;
}

static void compare_at_alarm(void *context)
{
    session *self = context;
    for (size_t i = 0; i < self->panel_count; i++) {
        expectations_compare(&self->panels[i].expected, session_panel(self, i),
                             self->play.alarm_time);
    }
    self->play.alarm_time = next_comparison_time(self);
    if (self->play.alarm_time == OLEDSIM_NEVER) {
        self->play.alarm = NULL;
    }
}

/* ---- Opening ---- */

bool session_can_record(const option_values *asked, failure *error)
{
    record_format format = RECORD_SCRIPT;
    return asked->record == NULL ||
           (recorder_format_of(asked->record, &format, error) &&
            file_name_serves_panels(asked->record, asked->panel_count, error));
}

bool session_record(session *self, const char *path, record_format format, failure *error)
{
    bool good = file_name_serves_panels(path, self->panel_count, error);
    for (size_t i = 0; good && i < self->panel_count; i++) {
        session_panel_state *panel = &self->panels[i];
        file_name name = file_name_expand(path, 'p', self->asked->panels[i].input.panel_name);
        panel->recording = recorder_open(name.text, format, &panel->description, error);
        good = panel->recording != NULL;
    }
    return good;
}

/* What the panel cannot know from its pins. */
static unsigned facts_about(const option_values *asked, const panel_options *panel)
{
    bool is_named = panel->module_name != NULL && panel->input.module_choice == MODULE_AS_GIVEN;
    bool is_live = (asked->user & (FOR_RUN | FOR_RTL)) != 0;
    return (is_named ? OLEDSIM_MODULE_IS_NAMED : 0) | (is_live ? OLEDSIM_RUN_IS_LIVE : 0) |
           (asked->user == FOR_RTL ? OLEDSIM_RUN_IS_BENCH : 0);
}

static bool open_panel(session *self, size_t index, failure *error)
{
    const option_values *asked = self->asked;
    session_panel_state *panel = &self->panels[index];
    oledsim *sim = session_panel(self, index);
    source_panel given = source_panel_at(self->input, index);
    panel->description = (source){.name = self->input->name,
                                  .format = self->input->format,
                                  .config = given.config,
                                  .resolution_from = self->input->resolution_from,
                                  .pin_map = given.pin_map,
                                  .remark = given.remark};
    oledsim_set_rotation(sim, asked->panels[index].rotation);
    oledsim_declare(sim, facts_about(asked, &asked->panels[index]));
    if (asked->html != NULL && (panel->waveforms = waveform_log_create(sim)) == NULL) {
        return fail_memory(error);
    }
    return expectations_load(&panel->expected, asked, index, self->setup.name,
                             &self->setup.pictures, sim, error);
}

static bool open_panels(session *self, failure *error)
{
    const option_values *asked = self->asked;
    if (source_panel_count(self->input) != asked->panel_count) {
        return fail(error, "%s: this cannot drive %zu panels", self->setup.name,
                    asked->panel_count);
    }
    if (!player_open(&self->play, self->input, error)) {
        return false;
    }
    while (self->panel_count < asked->panel_count) {
        if (!open_panel(self, self->panel_count++, error)) {
            return false;
        }
    }
    self->play.tap = watch_event;
    self->play.tap_context = self;
    self->play.alarm_time = next_comparison_time(self);
    self->play.alarm = self->play.alarm_time != OLEDSIM_NEVER ? compare_at_alarm : NULL;
    self->play.alarm_context = self;
    record_format format = RECORD_SCRIPT;
    return asked->record == NULL || (recorder_format_of(asked->record, &format, error) &&
                                     session_record(self, asked->record, format, error));
}

static void close_source(source *input)
{
    if (input->close != NULL) {
        input->close(input);
    }
}

session *session_open(const option_values *asked, source *input, const session_setup *setup,
                      failure *error)
{
    /* A capture has had its module chosen as it was opened. */
    if (asked->user == FOR_RUN) {
        input = auto_module_apply(input, &asked->panels[0].input, !asked->run.headless, error);
    }
    if (input == NULL) {
        return NULL;
    }
    session *self = calloc(1, sizeof *self);
    if (self == NULL) {
        close_source(input);
        fail_memory(error);
        return NULL;
    }
    self->asked = asked;
    self->input = input;
    self->setup = setup != NULL ? *setup : (session_setup){0};
    if (self->setup.name == NULL) {
        self->setup.name = input->name;
    }
    if (!open_panels(self, error)) {
        session_close(self);
        return NULL;
    }
    return self;
}

/* `view` shows a pipe's script as it arrives. */
static size_t gather_inputs(const option_values *asked, source_options inputs[SOURCE_MAX_PANELS])
{
    for (size_t i = 0; i < asked->panel_count; i++) {
        inputs[i] = asked->panels[i].input;
        inputs[i].follow = asked->user == FOR_VIEW;
    }
    return asked->panel_count;
}

session *session_open_file(const option_values *asked, const char *path, const session_setup *setup,
                           failure *error)
{
    session_setup named = setup != NULL ? *setup : (session_setup){0};
    source_options inputs[SOURCE_MAX_PANELS];
    size_t count = gather_inputs(asked, inputs);
    named.name = named.name != NULL ? named.name : path;
    return session_open(asked, panel_capture_open(path, inputs, count, error), &named, error);
}

session *session_open_blob(const option_values *asked, blob *bytes, const session_setup *setup,
                           failure *error)
{
    source_options inputs[SOURCE_MAX_PANELS];
    size_t count = gather_inputs(asked, inputs);
    return session_open(asked, panel_capture_open_blob(bytes, inputs, count, error), setup, error);
}

void session_close(session *self)
{
    if (self == NULL) {
        return;
    }
    for (size_t i = 0; i < self->panel_count; i++) {
        recorder_discard(self->panels[i].recording);
        waveform_log_destroy(self->panels[i].waveforms);
        expectations_free(&self->panels[i].expected);
    }
    player_close(&self->play);
    close_source(self->input);
    free(self);
}

/* ---- Running ---- */

bool session_run(session *self, oledsim_time until, failure *error)
{
    if (player_run(&self->play, until, error) == PLAYER_FAILED) {
        return false;
    }
    if (until != OLEDSIM_NEVER) {
        player_advance(&self->play, until);
    }
    return true;
}

void session_push(session *self, const source_event *event)
{
    player_push(&self->play, event);
}

void session_advance(session *self, oledsim_time time)
{
    player_advance(&self->play, time);
}

bool session_needs_events(const session *self)
{
    const session_panel_state *first = &self->panels[0];
    return first->recording != NULL || first->waveforms != NULL || self->play.alarm != NULL ||
           self->setup.on_progress != NULL;
}

player *session_player(session *self)
{
    return &self->play;
}

size_t session_panel_count(const session *self)
{
    return self->panel_count;
}

oledsim *session_panel(const session *self, size_t index)
{
    return player_panel(&self->play, index);
}

/* ---- Ending ---- */

/* Keeps the first trouble, unless a later one matters more. */
static void note_trouble(session *self, const failure *trouble, bool matters)
{
    if (self->trouble.message[0] == '\0' || (matters && !self->trouble_matters)) {
        self->trouble = *trouble;
        self->trouble_matters = matters;
    }
}

static void finish_panel(session *self, size_t index)
{
    session_panel_state *panel = &self->panels[index];
    oledsim *sim = session_panel(self, index);
    failure error;
    if (panel->recording != NULL && !recorder_commit(panel->recording, &error)) {
        note_trouble(self, &error, true);
    }
    panel->recording = NULL;
    oledsim_finish(sim);
    expectations_compare(&panel->expected, sim, OLEDSIM_NEVER);
    if (!expectations_save_differences(&panel->expected, &error)) {
        /* A read-only folder must not turn a verdict into trouble, unless a place was named. */
        note_trouble(self, &error, self->asked->diff != NULL);
    }
}

/* A live panel has a remark of its own for this. */
static const char *remark_on_time_unit(const session *self, const oledsim *sim)
{
    bool is_dump = self->input->pin_map != NULL && oledsim_get_config(sim)->resolution == 0;
    if (is_dump && clock_is_absurdly_fast(sim)) {
        return "a clock this fast suggests a wrong time unit. With no `timescale, Verilator counts "
               "in ps. --tick says what one step stands for";
    }
    if (!is_dump || !clock_is_absurdly_slow(sim)) {
        return NULL;
    }
    return "simulation time seems to be in whole seconds, so every limit is met. The bench needs a "
           "`timescale, or --tick can say what one step stands for";
}

static report describe_panel(const session *self, size_t index, oledsim_time input_end)
{
    const session_panel_state *panel = &self->panels[index];
    /* A source may add to its remarks as it plays. */
    source_panel given = source_panel_at(self->input, index);
    if (given.remark == NULL || given.remark[0] == '\0') {
        given.remark = remark_on_time_unit(self, session_panel(self, index));
    }
    return (report){.input = self->setup.name,
                    .panel = self->asked->panels[index].input.panel_name,
                    .sim = session_panel(self, index),
                    .error = self->ending.message[0] != '\0' ? &self->ending : NULL,
                    .policy = &self->asked->policy,
                    .waveforms = panel->waveforms,
                    .format = self->input->format,
                    .pin_map = given.pin_map,
                    .resolution_from = self->input->resolution_from,
                    .remark = given.remark,
                    .timing_caveat = self->input->timing_caveat,
                    .settings = self->asked->settings,
                    .comparisons = panel->expected.results,
                    .comparison_count = panel->expected.count,
                    .input_end = input_end,
                    .brief = self->asked->quiet};
}

void session_finish(session *self, const failure *ending)
{
    if (ending != NULL) {
        self->ending = *ending;
    }
    oledsim_time input_end = oledsim_now(self->play.sim);
    /* A picture may be expected after the input's end, as when a script is over within the
     * display-on delay. */
    while (self->play.alarm != NULL) {
        player_advance(&self->play, self->play.alarm_time);
    }
    for (size_t i = 0; i < self->panel_count; i++) {
        finish_panel(self, i);
        self->panels[i].result = describe_panel(self, i, input_end);
    }
}

const failure *session_trouble(const session *self, bool *matters)
{
    *matters = self->trouble_matters;
    return self->trouble.message[0] != '\0' ? &self->trouble : NULL;
}

const report *session_report(const session *self, size_t index)
{
    return &self->panels[index].result;
}
