#include "board/live_source.h"

#include <errno.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "board/helper.h"
#include "board/wire.h"
#include "posix/descriptor.h"

enum { WAIT_MS = 10 };

typedef struct {
    source base;
    pid_t helper; /* 0 once it has been reaped */
    int socket;
    wire_ready ready;
    live_ending ending;
    bool announced;
    oledsim_sample sample;
    FILE *serial;
    bool serial_line_open;
    bool catches_interrupt;
    struct sigaction old_interrupt;
    size_t next, end;
    char buffer[WIRE_BUFFER_BYTES];
} live_source;

static live_source *_Atomic to_interrupt;

static void on_interrupt(int number)
{
    (void)number;
    int saved = errno;
    live_source *self = to_interrupt;
    self->base.interrupted = 1;
    shutdown(self->socket, SHUT_WR);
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

static bool receive(live_source *self, void *into, size_t size)
{
    if (self->end - self->next < size) {
        memmove(self->buffer, self->buffer + self->next, self->end - self->next);
        self->end -= self->next;
        self->next = 0;
    }
    while (self->end - self->next < size) {
        size_t got = 0;
        size_t room = sizeof self->buffer - self->end;
        if (!descriptor_read(self->socket, self->buffer + self->end, room, &got) || got == 0) {
            return false;
        }
        self->end += got;
    }
    memcpy(into, self->buffer + self->next, size);
    self->next += size;
    return true;
}

/* Gives the helper's wait status. */
static int reap(live_source *self)
{
    descriptor_close(&self->socket);
    int status = 0;
    while (waitpid(self->helper, &status, 0) < 0 && errno == EINTR) {
    }
    self->helper = 0;
    if (self->serial_line_open) {
        fputc('\n', self->serial);
        fflush(self->serial);
    }
    return status;
}

static source_status end_in_failure(live_source *self, const failure *error)
{
    self->ending.outcome = LIVE_FAILED;
    snprintf(self->ending.text, sizeof self->ending.text, "%s", error->message);
    return SOURCE_FAILED;
}

static source_status lose_helper(live_source *self, failure *error)
{
    int status = reap(self);
    if (WIFSIGNALED(status)) {
        fail(error, "%s: the helper that runs it was killed: %s", self->base.name,
             strsignal(WTERMSIG(status)));
    } else {
        fail(error, "%s: the helper that runs it exited with status %d", self->base.name,
             WEXITSTATUS(status));
    }
    return end_in_failure(self, error);
}

/* Waits for one record, and takes in the struct that follows it. */
static source_status read_record(live_source *self, wire_record *record, failure *error)
{
    if (!receive(self, record, sizeof *record)) {
        return lose_helper(self, error);
    }
    switch (record->kind) {
    case WIRE_READY:
        return receive(self, &self->ready, sizeof self->ready) ? SOURCE_READY
                                                               : lose_helper(self, error);
    case WIRE_ENDING:
        if (!receive(self, &self->ending, sizeof self->ending)) {
            return lose_helper(self, error);
        }
        reap(self);
        return SOURCE_ENDED;
    case WIRE_FAILURE:
        if (!receive(self, error, sizeof *error)) {
            return lose_helper(self, error);
        }
        reap(self);
        return end_in_failure(self, error);
    default:
        return SOURCE_READY;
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
    if (self->helper == 0) {
        return SOURCE_ENDED;
    }
    if (self->next == self->end && !descriptor_readable(self->socket, WAIT_MS)) {
        return SOURCE_PENDING;
    }
    wire_record record;
    source_status status = read_record(self, &record, error);
    if (status == SOURCE_ENDED) {
        announce_ending(self); /* now, since a window stays open */
    }
    if (status != SOURCE_READY) {
        return status;
    }
    /* The helper runs ahead of a window, so the text is printed here, in step with the picture. */
    if (record.kind == WIRE_SERIAL) {
        fputc((int)record.value, self->serial);
        fflush(self->serial);
        self->serial_line_open = record.value != '\n';
    }
    *event = wire_event(&record, &self->sample);
    return SOURCE_READY;
}

void live_source_interrupt(source *input)
{
    live_source *self = (live_source *)input;
    if (self->helper != 0) {
        shutdown(self->socket, SHUT_WR);
    }
}

static void stop(live_source *self)
{
    const source *input = &self->base;
    if (self->helper == 0) {
        return;
    }
    shutdown(self->socket, SHUT_WR);
    wire_record record;
    failure unused;
    bool skipped = false;
    while (read_record(self, &record, &unused) == SOURCE_READY) {
        skipped = true;
    }
    /* How simulated firmware fares in a future that nobody saw is no part of this run. */
    if (skipped && !input->paces_itself) {
        self->ending = (live_ending){.outcome = LIVE_STOPPED};
        snprintf(self->ending.text, sizeof self->ending.text, "%s was stopped", input->name);
    }
}

const live_ending *live_source_finish(source *input)
{
    live_source *self = (live_source *)input;
    stop(self);
    announce_ending(self);
    return &self->ending;
}

static void close_source(source *base)
{
    live_source *self = (live_source *)base;
    stop(self);
    if (self->catches_interrupt) {
        sigaction(SIGINT, &self->old_interrupt, NULL);
    }
    free(base);
}

static bool fill_setup(wire_setup *setup, const helper_request *request,
                       const source_options *options, failure *error)
{
    const oledsim_module *module = options->config.module;
    memset(setup, 0, sizeof *setup);
    snprintf(setup->version, sizeof setup->version, "%s", WIRE_VERSION);
    setup->run = request->run;
    setup->config = options->config;
    setup->module = *module;
    if (module->limit_count > WIRE_MAX_LIMITS) {
        return fail(error, "%s: too many timing limits", module->id);
    }
    for (size_t i = 0; module->limits != NULL && i < module->limit_count; i++) {
        setup->limits[i] = module->limits[i];
    }
    setup->bus_given = options->bus_given;
    setup->pin_count = options->pin_count;
    for (size_t i = 0; i < options->pin_count; i++) {
        if (strlen(options->pins[i]) >= sizeof setup->pins[i]) {
            return fail(error, "--pin %s: no pin has so long a name", options->pins[i]);
        }
        snprintf(setup->pins[i], sizeof setup->pins[i], "%s", options->pins[i]);
    }
    return true;
}

static bool start_helper(live_source *self, const helper_request *request, failure *error)
{
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) {
        return fail_errno(error, request->path, "start");
    }
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[1], WIRE_DESCRIPTOR);
    if (request->run.stdout_taken) {
        posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
    }
    int problem =
        posix_spawn(&self->helper, request->path, &actions, NULL, request->arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
    if (problem != 0) {
        close(ends[0]);
        self->helper = 0;
        errno = problem;
        return fail_errno(error, request->path, "start");
    }
    self->socket = ends[0];
    return true;
}

static bool await_ready(live_source *self, failure *error)
{
    wire_record record;
    source_status status = read_record(self, &record, error);
    if (status == SOURCE_ENDED) {
        return fail(error, "%s", self->ending.text);
    }
    self->base.config.bus = self->ready.bus;
    self->base.config.rails_off |= self->ready.rails_off;
    self->base.pin_map = self->ready.pin_map[0] != '\0' ? self->ready.pin_map : NULL;
    self->base.remark = self->ready.remark[0] != '\0' ? self->ready.remark : NULL;
    return status == SOURCE_READY;
}

source *helper_open(const helper_request *request, const source_options *options, failure *error)
{
    live_source *self = calloc(1, sizeof *self);
    if (self == NULL) {
        fail_memory(error);
        return NULL;
    }
    self->base = (source){.name = request->name,
                          .format = request->format,
                          .config = options->config,
                          .resolution_from =
                              options->resolution_given ? "--resolution" : request->resolution_from,
                          .live = true,
                          .paces_itself = request->paces_itself,
                          .next = next,
                          .close = close_source};
    self->serial = request->run.stdout_taken ? stderr : stdout;
    wire_setup setup;
    if (fill_setup(&setup, request, options, error) && start_helper(self, request, error)) {
        catch_interrupt(self);
        /* If this fails, the helper has died, which the next read reports. */
        wire_send(self->socket, &setup, sizeof setup);
        if (await_ready(self, error)) {
            return &self->base;
        }
    }
    close_source(&self->base);
    return NULL;
}
