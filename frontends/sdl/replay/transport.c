#include "sdl/replay/transport.h"

#include <math.h>
#include <stdlib.h>

#include "sdl/replay/history.h"

/* Long enough for the display-on delay and a few frames. */
static const oledsim_time settling_lead = 150 * OLEDSIM_MS;
/* How long a step may wait for a live input, in seconds. */
static const double step_patience = 1;

struct transport {
    player *input;
    player given; /* for its tap */
    history past;
    history_cursor shown;
    oledsim_time end;
    double speed;
    bool paused;
    bool following;       /* showing the newest of an input that paces itself */
    bool input_is_silent; /* the live input had nothing when last asked */

    /* While a live input is silent the glass goes on scanning. Its next event may be no later than
     * its last, so the scanning is done on a copy, `lead` ahead of the cursor. */
    panel_set ahead;
    oledsim_time lead;

    bool tap_failed;
    failure tap_error;
};

static oledsim_time earlier(oledsim_time a, oledsim_time b)
{
    return a < b ? a : b;
}

static oledsim_time position(const transport *self)
{
    return panel_set_now(&self->shown.panels);
}

static void tap(void *context, const source_event *event)
{
    transport *self = context;
    if (self->given.tap != NULL) {
        self->given.tap(self->given.tap_context, event);
    }
    self->tap_failed = self->tap_failed || !history_add(&self->past, event, &self->tap_error);
}

static bool open_history(transport *self, const transport_options *options, failure *error)
{
    panel_set first = {.count = source_panel_count(self->input->input)};
    for (size_t i = 0; i < first.count; i++) {
        first.sims[i] = player_panel(self->input, i);
    }
    if (options->log != NULL) {
        first.logs[0] = *options->log;
    }
    return history_open(&self->past, &first, options->spool_blocks, error) &&
           cursor_restore(&self->shown, &self->past, history_start(&self->past), error);
}

transport *transport_open(player *input, const transport_options *options, failure *error)
{
    transport *self = calloc(1, sizeof *self);
    if (self == NULL) {
        fail_memory(error);
        return NULL;
    }
    self->input = input;
    self->given = *input;
    self->end = earlier(options->end, OLEDSIM_TIME_LIMIT);
    self->speed = options->speed;
    self->paused = options->paused;
    input->tap = tap;
    input->tap_context = self;
    if (!open_history(self, options, error)) {
        transport_close(self);
        return NULL;
    }
    if (options->marks != NULL) {
        self->past.marks = *options->marks;
    }
    self->following = input->input->paces_itself && !self->paused && self->speed >= 1;
    return self;
}

void transport_close(transport *self)
{
    if (self == NULL) {
        return;
    }
    self->input->tap = self->given.tap;
    self->input->tap_context = self->given.tap_context;
    panel_set_destroy(&self->ahead);
    cursor_close(&self->shown);
    history_close(&self->past);
    free(self);
}

static bool wants_input(const transport *self, oledsim_time target)
{
    const source *input = self->input->input;
    const spool *events = &self->past.events;
    if (self->past.complete) {
        return false;
    }
    if (input->paces_itself || history_end(&self->past) <= target) {
        return true;
    }
    return !input->live && events->end - self->shown.reader.at < events->blocks * SPOOL_BLOCK / 2;
}

static bool read_input(transport *self, oledsim_time target, double deadline, failure *error)
{
    while (wants_input(self, target)) {
        player_status status = player_step(self->input, self->end, error);
        if (self->tap_failed) {
            *error = self->tap_error;
        }
        if (status == PLAYER_FAILED || self->tap_failed) {
            return false;
        }
        if (status == PLAYER_ENDED || status == PLAYER_REACHED) {
            panel_set_advance(&self->past.latest.panels, oledsim_now(self->input->sim));
            history_complete(&self->past);
        }
        self->input_is_silent = status == PLAYER_PENDING;
        if (wall_clock() >= deadline) {
            break;
        }
    }
    /* The history may have moved on from under a cursor that was left behind. */
    if (self->shown.reader.at < spool_start(&self->past.events)) {
        return cursor_restore(&self->shown, &self->past, history_start(&self->past), error);
    }
    return true;
}

static bool show_until(transport *self, oledsim_time target, double deadline, failure *error)
{
    player_status status = PLAYER_PLAYING;
    do {
        status = cursor_step(&self->shown, &self->past, target, error);
    } while (status == PLAYER_PLAYING && wall_clock() < deadline);
    return status != PLAYER_FAILED;
}

static bool scan_ahead(transport *self, oledsim_time lead, failure *error)
{
    panel_set_destroy(&self->ahead);
    self->lead = lead > 0 ? lead : 0;
    if (self->lead == 0) {
        return true;
    }
    if (!panel_set_clone(&self->ahead, &self->shown.panels, error)) {
        return false;
    }
    panel_set_advance(&self->ahead, earlier(position(self) + lead, self->end));
    return true;
}

static oledsim_time next_lead(const transport *self, bool has_moved, oledsim_time step)
{
    bool stalled = self->input_is_silent && position(self) == history_end(&self->past);
    if (!has_moved) {
        return stalled ? earlier(self->lead + step, OLEDSIM_TIME_LIMIT) : self->lead;
    }
    if (self->input->input->paces_itself) {
        return 0;
    }
    /* Dropping all the lead would darken a display that the input's own time has not yet lit. */
    return earlier(self->lead, settling_lead) + (stalled ? step : -step / 2);
}

bool transport_tick(transport *self, double elapsed, double budget, failure *error)
{
    double wanted = self->paused ? 0 : elapsed * self->speed * (double)OLEDSIM_S;
    oledsim_time step = (oledsim_time)fmin(wanted, (double)OLEDSIM_TIME_LIMIT);
    oledsim_time began = position(self);
    spool_position read_before = self->shown.reader.at;
    oledsim_time target = earlier(began + step, self->end);
    if (!read_input(self, target, wall_clock() + budget, error)) {
        return false;
    }
    if (self->paused) {
        return true;
    }
    oledsim_time newest = earlier(history_end(&self->past), self->end);
    self->following = self->input->input->paces_itself && !self->past.complete &&
                      self->speed >= 1 && (self->following || target >= newest);
    if (!show_until(self, self->following ? newest : target, wall_clock() + budget, error)) {
        return false;
    }
    bool has_moved = position(self) != began || self->shown.reader.at != read_before;
    return scan_ahead(self, next_lead(self, has_moved, step), error);
}

static bool seek(transport *self, oledsim_time time, failure *error)
{
    time = earlier(time, self->end);
    self->following = false;
    return scan_ahead(self, 0, error) &&
           (time <= history_end(&self->past) ||
            read_input(self, time, wall_clock() + step_patience, error)) &&
           cursor_seek(&self->shown, &self->past, time, error);
}

static bool step_transfer(transport *self, size_t panel, int direction, failure *error)
{
    double deadline = wall_clock() + step_patience;
    oledsim_time found = OLEDSIM_NONE;
    for (oledsim_time from = position(self);;) {
        if (!history_find_transfer(&self->past, panel, from, direction, &found, error)) {
            return false;
        }
        if (found != OLEDSIM_NONE || direction < 0 || self->past.complete ||
            wall_clock() >= deadline) {
            break;
        }
        from = history_end(&self->past);
        if (!read_input(self, from + OLEDSIM_MS, deadline, error)) {
            return false;
        }
    }
    if (found == OLEDSIM_NONE) {
        oledsim_time last = history_end(&self->past);
        found = direction < 0 ? history_start(&self->past)
                              : (last > position(self) ? last : position(self));
    }
    return seek(self, found, error);
}

bool transport_obey(transport *self, request wish, failure *error)
{
    switch (wish.kind) {
    case REQUEST_PAUSE:
        self->paused = !self->paused;
        self->following = false;
        return true;
    case REQUEST_SPEED:
        self->speed = speed_beside(self->speed, wish.direction);
        return true;
    case REQUEST_STEP_ROW:
    case REQUEST_STEP_FRAME:
        self->paused = true;
        return seek(self,
                    position(self) +
                        wish.direction *
                            step_length(self->shown.panels.sims[wish.panel], wish.kind),
                    error);
    case REQUEST_STEP_TRANSFER:
        self->paused = true;
        return step_transfer(self, wish.panel, wish.direction, error);
    case REQUEST_INSPECT:
        self->paused = true;
        return seek(self, wish.time, error);
    case REQUEST_SEEK:
        return seek(self, wish.time, error);
    case REQUEST_NONE:
    case REQUEST_QUIT:
        break;
    }
    return true;
}

static scene_activity activity(const transport *self)
{
    bool at_newest = position(self) >= history_end(&self->past);
    if (self->paused) {
        return SCENE_PAUSED;
    }
    if (self->past.complete) {
        return at_newest ? SCENE_ENDED : SCENE_PLAYING;
    }
    if (self->following) {
        return SCENE_LIVE;
    }
    return at_newest && self->input_is_silent ? SCENE_WAITING : SCENE_PLAYING;
}

scene transport_scene(const transport *self)
{
    const source *input = self->input->input;
    bool reading = !self->past.complete && !input->live && input->progress != NULL;
    const panel_set *shown = self->ahead.count > 0 ? &self->ahead : &self->shown.panels;
    scene showing = {
        .panel_count = shown->count,
        .now = panel_set_now(shown),
        .marks = &self->past.marks,
        .start = history_start(&self->past),
        .end = earlier(history_end(&self->past), self->end),
        .activity = activity(self),
        .speed = self->speed,
        .read_so_far = reading ? input->progress(input) : 1,
        .can_seek = true,
    };
    for (size_t i = 0; i < shown->count; i++) {
        showing.panels[i] = (scene_panel){source_panel_at(input, i).name, shown->sims[i],
                                          self->past.latest.panels.sims[i], &shown->logs[i]};
    }
    return showing;
}

bool transport_reached_end(const transport *self)
{
    return !self->paused && self->past.complete && position(self) >= self->end;
}
