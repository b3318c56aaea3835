#include "board/launch/live_source.h"

#include <errno.h>
#include <stdlib.h>
#include <time.h>

#include "board/launch/live_parts.h"
#include "board/launch/run_setup.h"

/* In a window, the host may run this far past what has been read, and no further. A press takes
 * effect at that point, which is well within a frame of 17 ms. */
#define LEAD (6 * PROTOCOL_SLICE)
#define LEAST_GRANT (3 * PROTOCOL_SLICE)

static live_source *_Atomic to_interrupt;

static void on_interrupt(int number)
{
    (void)number;
    int saved = errno;
    live_source *self = to_interrupt;
    self->base.interrupted = 1;
    helper_ask_to_stop(&self->helper);
    errno = saved;
}

/* The first Ctrl-C ends the source in good order, so that the outputs are still written. */
static void catch_interrupt(live_source *self)
{
    struct sigaction action = {.sa_handler = on_interrupt,
                               .sa_flags = (int)(SA_RESTART | SA_RESETHAND)};
    to_interrupt = self;
    self->catches_interrupt = sigaction(SIGINT, &action, &self->old_interrupt) == 0;
}

static void send_input(live_source *self)
{
    board_controls *controls = &self->controls;
    for (; controls->changes_sent < controls->change_count; controls->changes_sent++) {
        helper_send(&self->helper, MESSAGE_BUTTON, &controls->changes[controls->changes_sent],
                    sizeof(button_change));
    }
    if (controls->typed_size > 0) {
        helper_send(&self->helper, MESSAGE_TYPED, controls->typed, controls->typed_size);
        controls->typed_size = 0;
    }
}

static bool is_held_back(const live_source *self)
{
    return self->in_window && !self->base.paces_itself;
}

static void allow_until(live_source *self, oledsim_time time)
{
    send_input(self);
    helper_send(&self->helper, MESSAGE_RUN_UNTIL, &time, sizeof time);
    self->controls.next_input_at = is_held_back(self) ? time : 0;
}

static void keep_host_going(live_source *self)
{
    oledsim_time slice = self->reached / PROTOCOL_SLICE * PROTOCOL_SLICE;
    if (self->base.paces_itself) {
        self->controls.next_input_at = slice + PROTOCOL_SLICE;
        send_input(self);
    } else if (slice + LEAD - self->controls.next_input_at >= LEAST_GRANT) {
        allow_until(self, slice + LEAD);
    }
}

static void announce_ending(live_source *self)
{
    if (!self->announced && self->ending.text[0] != '\0') {
        failure how;
        fail(&how, "%s", self->ending.text);
        failure_print(&how, stderr);
    }
    self->announced = true;
}

static source_status next(source *base, source_event *event, failure *error)
{
    live_source *self = (live_source *)base;
    (void)error;
    if (self->in_window && self->helper.id != 0) {
        keep_host_going(self);
    }
    source_status status = live_receive(self, event);
    if (status == SOURCE_ENDED) {
        announce_ending(self); /* now, since a window stays open */
    }
    return status;
}

board_controls *live_source_controls(source *input)
{
    return &((live_source *)input)->controls;
}

void live_source_interrupt(source *input)
{
    helper_ask_to_stop(&((live_source *)input)->helper);
}

static void stop(live_source *self)
{
    helper_ask_to_stop(&self->helper);
    time_t began = time(NULL);
    bool skipped = false;
    source_event event;
    while (live_receive(self, &event) != SOURCE_ENDED) {
        skipped = true;
        if (difftime(time(NULL), began) > 1 + self->helper.patience_ms / 1000.0) {
            live_give_up(self, "would not stop, and was ended");
            return;
        }
    }
    /* How simulated firmware fares in a future that nobody saw is no part of this run. */
    if (skipped && !self->base.paces_itself && self->ending.outcome != LIVE_FAILED) {
        ending_set(&self->ending, LIVE_STOPPED, "%s was stopped", self->base.name);
    }
}

const live_ending *live_source_finish(source *input, oledsim_time end)
{
    live_source *self = (live_source *)input;
    stop(self);
    announce_ending(self);
    failure error;
    if (!run_files_save(&self->files, &self->controls, end, &error)) {
        failure_print(&error, stderr);
        ending_set(&self->ending, LIVE_FAILED, "%s", error.message);
    }
    return &self->ending;
}

static void close_source(source *base)
{
    live_source *self = (live_source *)base;
    stop(self);
    if (self->catches_interrupt) {
        sigaction(SIGINT, &self->old_interrupt, NULL);
    }
    run_files_close(&self->files);
    controls_free(&self->controls);
    free(base);
}

static void describe_source(live_source *self, const helper_request *request,
                            const option_values *options)
{
    const source_options *first = &options->panels[0].input;
    self->base = (source){.name = request->name,
                          .format = request->format,
                          .config = first->config,
                          .resolution_from =
                              first->resolution_given ? "--resolution" : request->resolution_from,
                          .live = true,
                          .paces_itself = request->paces_itself,
                          .next = next,
                          .close = close_source};
    self->panel_count = options->panel_count;
    for (size_t i = 0; i < options->panel_count; i++) {
        const source_options *input = &options->panels[i].input;
        self->panels[i] = (source_panel){.name = input->panel_name, .config = input->config};
    }
    if (first->panel_name != NULL) {
        self->base.panels = self->panels;
        self->base.panel_count = self->panel_count;
    }
    self->in_window = !options->run.headless;
    self->terminal = request->stdout_taken ? stderr : stdout;
}

static bool prepare_controls(board_controls *controls, const run_options *run, failure *error)
{
    controls->board = run->board->parts;
    for (size_t i = 0; i < run->board->press_count; i++) {
        if (!controls_add_press(controls, &run->board->presses[i])) {
            return fail_memory(error);
        }
    }
    return true;
}

static bool start_run(live_source *self, const helper_request *request,
                      const option_values *options, failure *error)
{
    run_setup *setup = calloc(1, sizeof *setup);
    bool started = (setup != NULL || fail_memory(error)) &&
                   run_setup_fill(setup, options, request->paces_itself, error) &&
                   helper_start(&self->helper, request->arguments, self->files.serial,
                                request->stdout_taken, error);
    if (started) {
        catch_interrupt(self);
        helper_send(&self->helper, MESSAGE_SETUP, setup, sizeof *setup);
        if (self->files.eeprom_size > 0) {
            helper_send(&self->helper, MESSAGE_EEPROM, self->files.eeprom, self->files.eeprom_size);
        }
        allow_until(self, is_held_back(self) ? LEAD : OLEDSIM_NEVER);
    }
    free(setup);
    return started;
}

static bool await_ready(live_source *self, failure *error)
{
    source_event unused;
    while (!self->is_ready) {
        if (live_receive(self, &unused) == SOURCE_ENDED) {
            *error = self->refusal;
            return false;
        }
    }
    return true;
}

source *live_source_open(const helper_request *request, const option_values *options,
                         failure *error)
{
    live_source *self = calloc(1, sizeof *self);
    if (self == NULL) {
        fail_memory(error);
        return NULL;
    }
    describe_source(self, request, options);
    self->controls.has_serial_port = !request->paces_itself;
    if (run_files_open(&self->files, &options->run, error) &&
        prepare_controls(&self->controls, &options->run, error) &&
        start_run(self, request, options, error) && await_ready(self, error)) {
        return &self->base;
    }
    close_source(&self->base);
    return NULL;
}
