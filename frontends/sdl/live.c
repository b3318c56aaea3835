/* The window on a panel that a simulation feeds. It slows or stops the simulation by not
 * returning, and cannot go back. */
#include <math.h>
#include <stdlib.h>

#include "sdl/modes.h"

static const double frame_period = 1 / 30.0; /* seconds */
/* The simulation gets at least this many times as long as the drawing takes. */
static const double simulation_share = 4;

struct view_live {
    oledsim *sim;
    window *screen; /* NULL once closed */
    command_log log;
    mark_list marks;
    oledsim_time start;
    double next_frame;

    bool paused;
    request_kind step; /* the step under way, or REQUEST_NONE */
    oledsim_time step_until;
    uint64_t step_from_transfers;

    /* Below 1, the simulation is held to this speed since the two times below. */
    double speed;
    oledsim_time paced_from;
    double paced_since;
};

view_live *live_open(oledsim *sim, const char *title, failure *error)
{
    view_live *self = calloc(1, sizeof *self);
    if (self == NULL) {
        fail_memory(error);
        return NULL;
    }
    self->sim = sim;
    self->start = oledsim_now(sim);
    self->speed = 1;
    window_leave_signals_alone();
    self->screen =
        window_open(title, &(camera_set){.count = 1, .of = {camera_for(sim, 0)}}, 0, error);
    if (self->screen == NULL) {
        free(self);
        return NULL;
    }
    return self;
}

void live_note(view_live *self, const oledsim_event *event)
{
    command_log_note(&self->log, event);
    mark_list_note(&self->marks, 0, event);
}

static scene live_scene(const view_live *self)
{
    return (scene){
        .panels = {{NULL, self->sim, self->sim, &self->log}},
        .panel_count = 1,
        .now = oledsim_now(self->sim),
        .marks = &self->marks,
        .start = self->start,
        .end = oledsim_now(self->sim),
        .activity = self->paused ? SCENE_PAUSED : SCENE_LIVE,
        .speed = self->speed,
        .read_so_far = 1,
    };
}

static void close_window(view_live *self)
{
    window_close(self->screen);
    self->screen = NULL;
}

static void obey(view_live *self, request wish)
{
    self->paced_from = oledsim_now(self->sim);
    self->paced_since = wall_clock();
    if (wish.kind == REQUEST_QUIT) {
        close_window(self);
    } else if (wish.kind == REQUEST_SPEED) {
        self->speed = fmin(speed_beside(self->speed, wish.direction), 1);
    } else if (wish.kind == REQUEST_PAUSE) {
        self->paused = !self->paused;
        self->step = REQUEST_NONE;
    } else {
        self->paused = false;
        self->step = wish.kind;
        self->step_until = oledsim_now(self->sim) + step_length(self->sim, wish.kind);
        self->step_from_transfers = oledsim_get_traffic(self->sim).transfers;
    }
}

static void serve_window(view_live *self)
{
    double began = wall_clock();
    scene showing = live_scene(self);
    request wish = window_next_request(self->screen, &showing);
    if (wish.kind != REQUEST_NONE) {
        obey(self, wish);
    }
    failure error;
    showing = live_scene(self);
    if (self->screen != NULL && !window_draw(self->screen, &showing, &error)) {
        failure_print(&error, stderr);
        close_window(self);
    }
    double now = wall_clock();
    self->next_frame = now + fmin(fmax(frame_period, simulation_share * (now - began)), 0.5);
}

static bool step_is_done(const view_live *self)
{
    if (self->step == REQUEST_STEP_TRANSFER) {
        return oledsim_get_traffic(self->sim).transfers != self->step_from_transfers;
    }
    return self->step != REQUEST_NONE && oledsim_now(self->sim) >= self->step_until;
}

static bool must_wait(const view_live *self)
{
    double simulated = (double)(oledsim_now(self->sim) - self->paced_from) / (double)OLEDSIM_S;
    return self->paused || (self->speed < 1 && self->step == REQUEST_NONE &&
                            simulated / self->speed > wall_clock() - self->paced_since);
}

bool live_poll(view_live *self)
{
    if (self->screen != NULL && step_is_done(self)) {
        self->step = REQUEST_NONE;
        self->paused = true;
    }
    if (self->screen != NULL && wall_clock() >= self->next_frame) {
        serve_window(self);
    }
    while (self->screen != NULL && must_wait(self)) {
        window_sleep(frame_period / 2);
        serve_window(self);
    }
    return self->screen != NULL;
}

static void linger_on(view_live *self)
{
    source no_input = {.live = true};
    player over = {.input = &no_input, .sim = self->sim, .ended = true};
    transport_options options = {
        .speed = self->speed,
        .end = OLEDSIM_NEVER,
        .spool_blocks = 1,
        .log = &self->log,
        .marks = &self->marks,
    };
    failure error;
    if (!play_in_window(self->screen, &over, &options, &error)) {
        failure_print(&error, stderr);
    }
}

void live_close(view_live *self, bool linger)
{
    if (linger && self->screen != NULL) {
        linger_on(self);
    }
    close_window(self);
    free(self);
}
