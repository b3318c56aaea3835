#include "playback/player.h"

/* Whether another panel may be the one at this panel's other I2C address. */
static bool has_i2c_neighbour(const source *input, size_t index)
{
    unsigned own = source_panel_at(input, index).config.address;
    for (size_t i = 0; i < source_panel_count(input); i++) {
        oledsim_config other = source_panel_at(input, i).config;
        if (i != index && other.bus == OLEDSIM_BUS_I2C && other.address != own) {
            return true;
        }
    }
    return false;
}

/* This waits for the first step, so that a listener that is set after player_open hears them. */
static void raise_wiring_findings(player *self)
{
    for (size_t panel = 0; panel < source_panel_count(self->input); panel++) {
        const wiring_findings *findings = source_panel_at(self->input, panel).findings;
        for (size_t i = 0; findings != NULL && i < findings->count; i++) {
            const wiring_finding *found = &findings->at[i];
            /* A finding that has no words of its own gets those of its cause. */
            const char *message = found->message[0] != '\0' ? found->message : NULL;
            oledsim_raise_wiring(player_panel(self, panel), found->cause, found->time, message,
                                 found->hint);
        }
    }
}

bool player_open(player *self, source *input, failure *error)
{
    *self = (player){.input = input};
    for (size_t i = 0; i < source_panel_count(input); i++) {
        oledsim_config config = source_panel_at(input, i).config;
        const char *problem = oledsim_config_problem(&config);
        self->sims[i] = problem == NULL ? oledsim_create(&config) : NULL;
        self->sim = self->sims[0];
        if (self->sims[i] == NULL) {
            player_close(self);
            return problem != NULL ? fail(error, "%s: %s", input->name, problem)
                                   : fail_memory(error);
        }
        /* A source that is fed from outside is one instance in a bench, which may hold others. */
        if (input->next != NULL) {
            oledsim_warn_of_other_address(self->sims[i], !has_i2c_neighbour(input, i));
        }
    }
    return true;
}

void player_close(player *self)
{
    for (size_t i = 0; i < SOURCE_MAX_PANELS; i++) {
        oledsim_destroy(player_panel(self, i));
        self->sims[i] = NULL;
    }
    self->sim = NULL;
}

static void advance_panels(player *self, oledsim_time time)
{
    for (size_t i = 0; i < SOURCE_MAX_PANELS && player_panel(self, i) != NULL; i++) {
        oledsim_advance(player_panel(self, i), time);
    }
}

static bool is_alarm_due(const player *self, oledsim_time until)
{
    return self->alarm != NULL && self->alarm_time <= until;
}

static void ring_alarm(player *self)
{
    advance_panels(self, self->alarm_time);
    self->alarm(self->alarm_context);
}

void player_advance(player *self, oledsim_time time)
{
    while (is_alarm_due(self, time)) {
        ring_alarm(self);
    }
    advance_panels(self, time);
}

void source_event_apply(const source_event *event, oledsim *sim)
{
    if (event->kind != SOURCE_PINS) {
        oledsim_advance(sim, event->time);
    }
    switch (event->kind) {
    case SOURCE_PINS:
        oledsim_samples(sim, event->samples, event->count);
        break;
    case SOURCE_VOLTS:
        oledsim_volts(sim, event->time, event->pins, event->analog_pins, event->pin_volts);
        break;
    case SOURCE_RAIL:
        oledsim_set_rail(sim, event->time, event->rail, event->volts);
        break;
    case SOURCE_TIME:
        break;
    case SOURCE_BYTE:
        (event->is_data ? oledsim_data : oledsim_command)(sim, &event->byte, 1);
        break;
    case SOURCE_I2C_START:
        oledsim_i2c_start(sim, event->byte, event->is_read);
        break;
    case SOURCE_I2C_BYTE:
        if (event->is_read) {
            oledsim_i2c_receive(sim);
        } else {
            oledsim_i2c_send(sim, event->byte);
        }
        break;
    case SOURCE_I2C_STOP:
        oledsim_i2c_stop(sim);
        break;
    case SOURCE_MARK:
        oledsim_mark(sim, event->mark, event->mark_value);
        break;
    case SOURCE_INTERVAL:
        oledsim_interval(sim, event->symbol, event->length);
        break;
    }
}

/* Moves what is due by `until` out of the waiting event. False if nothing is. */
static bool take_due(player *self, oledsim_time until, source_event *due)
{
    source_event *waiting = &self->waiting;
    *due = *waiting;
    if (waiting->kind != SOURCE_PINS) {
        self->has_waiting = waiting->time > until;
        return !self->has_waiting;
    }
    if (waiting->count > 0 && waiting->samples[waiting->count - 1].time > until) {
        due->count = 0;
        while (waiting->samples[due->count].time <= until) {
            due->count++;
        }
        waiting->samples += due->count;
        waiting->count -= due->count;
        return due->count > 0;
    }
    self->has_waiting = false;
    return true;
}

/* Plays the waiting event, or the part of it that is due by `until` and by the next alarm. */
static player_status play_waiting(player *self, oledsim_time until)
{
    bool stops_at_alarm = is_alarm_due(self, until);
    source_event due;
    if (take_due(self, stops_at_alarm ? self->alarm_time : until, &due)) {
        if (self->tap != NULL) {
            self->tap(self->tap_context, &due);
        }
        source_event_apply(&due, player_panel(self, due.panel));
    } else if (stops_at_alarm) {
        ring_alarm(self);
    } else {
        advance_panels(self, until);
        return PLAYER_REACHED;
    }
    return PLAYER_PLAYING;
}

void player_push(player *self, const source_event *event)
{
    self->waiting = *event;
    self->has_waiting = true;
    while (self->has_waiting) {
        play_waiting(self, OLEDSIM_NEVER);
    }
}

/* A panel whose own traffic stopped early still lives until the input ends. */
static void end_together(player *self)
{
    oledsim_time latest = oledsim_now(self->sim);
    for (size_t i = 1; i < SOURCE_MAX_PANELS && self->sims[i] != NULL; i++) {
        oledsim_time now = oledsim_now(self->sims[i]);
        latest = now > latest ? now : latest;
    }
    advance_panels(self, latest);
    self->ended = true;
}

player_status player_step(player *self, oledsim_time until, failure *error)
{
    if (self->ended) {
        return PLAYER_ENDED;
    }
    if (!self->has_begun) {
        self->has_begun = true;
        raise_wiring_findings(self);
    }
    if (!self->has_waiting) {
        switch (self->input->next(self->input, &self->waiting, error)) {
        case SOURCE_READY:
            self->has_waiting = true;
            break;
        case SOURCE_PENDING:
            return PLAYER_PENDING;
        case SOURCE_ENDED:
            end_together(self);
            return PLAYER_ENDED;
        case SOURCE_FAILED:
            return PLAYER_FAILED;
        }
    }
    return play_waiting(self, until);
}

player_status player_run(player *self, oledsim_time until, failure *error)
{
    player_status status = PLAYER_PLAYING;
    while (status == PLAYER_PLAYING || status == PLAYER_PENDING) {
        status = player_step(self, until, error);
    }
    return status;
}
