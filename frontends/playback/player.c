#include "playback/player.h"

bool player_open(player *self, source *input, failure *error)
{
    *self = (player){.input = input};
    const char *problem = oledsim_config_problem(&input->config);
    if (problem != NULL) {
        return fail(error, "%s: %s", input->name, problem);
    }
    self->sim = oledsim_create(&input->config);
    return self->sim != NULL || fail_memory(error);
}

void player_close(player *self)
{
    oledsim_destroy(self->sim);
    self->sim = NULL;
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

player_status player_step(player *self, oledsim_time until, failure *error)
{
    if (self->ended) {
        return PLAYER_ENDED;
    }
    if (!self->has_waiting) {
        switch (self->input->next(self->input, &self->waiting, error)) {
        case SOURCE_READY:
            self->has_waiting = true;
            break;
        case SOURCE_PENDING:
            return PLAYER_PENDING;
        case SOURCE_ENDED:
            self->ended = true;
            return PLAYER_ENDED;
        case SOURCE_FAILED:
            return PLAYER_FAILED;
        }
    }
    source_event due;
    if (!take_due(self, until, &due)) {
        oledsim_advance(self->sim, until);
        return PLAYER_REACHED;
    }
    if (self->tap != NULL) {
        self->tap(self->tap_context, &due);
    }
    source_event_apply(&due, self->sim);
    return PLAYER_PLAYING;
}

player_status player_run(player *self, oledsim_time until, failure *error)
{
    player_status status = PLAYER_PLAYING;
    while (status == PLAYER_PLAYING || status == PLAYER_PENDING) {
        status = player_step(self, until, error);
    }
    return status;
}
