#include "sdl/replay/history.h"

#include <stdlib.h>
#include <string.h>

enum {
    HEARD_EVENTS = 1U << OLEDSIM_EVENT_END | 1U << OLEDSIM_EVENT_BYTE |
                   1U << OLEDSIM_EVENT_COMMAND | 1U << OLEDSIM_EVENT_RESET |
                   1U << OLEDSIM_EVENT_FINDING
};

static void listen_to_all(panel_set *panels, listener_context *contexts, oledsim_listener *listener,
                          void *owner)
{
    for (size_t i = 0; i < panels->count; i++) {
        contexts[i] = (listener_context){owner, i};
        oledsim_listen(panels->sims[i], HEARD_EVENTS, listener, &contexts[i]);
    }
}

static void hear_latest(void *context, const oledsim_event *event)
{
    const listener_context *caller = context;
    history *self = caller->owner;
    command_log *log = &self->latest.panels.logs[caller->panel];
    command_log_note(log, event);
    mark_list_note(&self->marks, caller->panel, event);
    /* CS# may twitch at power-up, and then stay low for good. */
    self->has_transfers[caller->panel] |= event->kind == OLEDSIM_EVENT_END && log->total > 1;
}

/* Keeps every `stride`th snapshot from `first` on. */
static void keep_snapshots(history *self, size_t first, size_t stride)
{
    size_t kept = 0;
    for (size_t i = 0; i < self->snapshot_count; i++) {
        if (i >= first && (i - first) % stride == 0) {
            self->snapshots[kept++] = self->snapshots[i];
        } else {
            panel_set_destroy(&self->snapshots[i].panels);
        }
    }
    self->snapshot_count = kept;
}

static bool take_snapshot(history *self, failure *error)
{
    if (self->snapshot_count == MAX_SNAPSHOTS) {
        keep_snapshots(self, 0, 2);
        self->snapshot_spacing *= 2;
    }
    snapshot *copy = &self->snapshots[self->snapshot_count];
    if (!panel_set_clone(&copy->panels, &self->latest.panels, error)) {
        return false;
    }
    copy->at = self->latest.at;
    self->snapshot_count++;
    return true;
}

bool history_open(history *self, const panel_set *first, uint64_t spool_blocks, failure *error)
{
    memset(self, 0, sizeof *self);
    spool_init(&self->events, spool_blocks);
    self->snapshot_spacing = SPOOL_BLOCK / 2;
    if (!panel_set_clone(&self->latest.panels, first, error)) {
        return false;
    }
    listen_to_all(&self->latest.panels, self->listeners, hear_latest, self);
    return take_snapshot(self, error);
}

void history_close(history *self)
{
    for (size_t i = 0; i < self->snapshot_count; i++) {
        panel_set_destroy(&self->snapshots[i].panels);
    }
    panel_set_destroy(&self->latest.panels);
    spool_close(&self->events);
}

bool history_add(history *self, const source_event *event, failure *error)
{
    if (!spool_append(&self->events, event, error)) {
        return false;
    }
    source_event_apply(event, self->latest.panels.sims[event->panel]);
    self->latest.at = self->events.end;
    if (self->latest.at - self->snapshots[self->snapshot_count - 1].at >= self->snapshot_spacing &&
        !take_snapshot(self, error)) {
        return false;
    }
    while (self->snapshot_count > 1 && self->snapshots[0].at < spool_start(&self->events)) {
        keep_snapshots(self, 1, 1);
    }
    return true;
}

void history_complete(history *self)
{
    for (size_t i = 0; i < self->latest.panels.count; i++) {
        oledsim_finish(self->latest.panels.sims[i]);
    }
    /* Long enough for the picture before the last to fade from the eye. */
    panel_set_advance(&self->latest.panels, history_end(self) + 100 * OLEDSIM_MS);
    self->complete = true;
}

oledsim_time history_start(const history *self)
{
    return panel_set_now(&self->snapshots[0].panels);
}

oledsim_time history_end(const history *self)
{
    return panel_set_now(&self->latest.panels);
}

static void hear_cursor(void *context, const oledsim_event *event)
{
    const listener_context *caller = context;
    history_cursor *self = caller->owner;
    command_log_note(&self->panels.logs[caller->panel], event);
    bool ends_byte = event->kind == OLEDSIM_EVENT_COMMAND ||
                     (event->kind == OLEDSIM_EVENT_BYTE && event->is_data);
    bool ends_transfer = self->by_byte ? ends_byte : event->kind == OLEDSIM_EVENT_END;
    if (!ends_transfer || caller->panel != self->watched) {
        return;
    }
    /* Not event->time: a decoder may know of an edge only at a later sample. */
    oledsim_time time = oledsim_now(self->panels.sims[caller->panel]);
    if (time < self->pivot) {
        self->end_before = time;
    } else if (time > self->pivot && self->end_after == OLEDSIM_NONE) {
        self->end_after = time;
    }
}

static const snapshot *snapshot_for(const history *self, oledsim_time time)
{
    size_t found = 0;
    while (found + 1 < self->snapshot_count &&
           panel_set_now(&self->snapshots[found + 1].panels) <= time) {
        found++;
    }
    return &self->snapshots[found];
}

bool cursor_restore(history_cursor *self, const history *from, oledsim_time time, failure *error)
{
    const snapshot *saved = snapshot_for(from, time);
    cursor_close(self);
    if (!panel_set_clone(&self->panels, &saved->panels, error)) {
        return false;
    }
    spool_reader_init(&self->reader, &from->events, saved->at);
    self->playing = (player){.input = &self->reader.base, .sim = self->panels.sims[0]};
    for (size_t i = 0; i < self->panels.count; i++) {
        self->playing.sims[i] = self->panels.sims[i];
    }
    self->end_before = self->end_after = OLEDSIM_NONE;
    self->by_byte = !from->has_transfers[self->watched];
    listen_to_all(&self->panels, self->listeners, hear_cursor, self);
    return true;
}

player_status cursor_step(history_cursor *self, const history *from, oledsim_time time,
                          failure *error)
{
    if (!from->complete && time > history_end(from)) {
        time = history_end(from);
    }
    player_status status = player_step(&self->playing, time, error);
    if (status != PLAYER_PENDING) {
        return status;
    }
    panel_set_advance(&self->panels, time);
    return PLAYER_REACHED;
}

bool cursor_seek(history_cursor *self, const history *from, oledsim_time time, failure *error)
{
    time = time > history_start(from) ? time : history_start(from);
    bool on_the_way = self->panels.count > 0 && panel_set_now(&self->panels) <= time &&
                      self->reader.at >= snapshot_for(from, time)->at;
    if (!on_the_way && !cursor_restore(self, from, time, error)) {
        return false;
    }
    player_status status = PLAYER_PLAYING;
    while (status == PLAYER_PLAYING) {
        status = cursor_step(self, from, time, error);
    }
    return status != PLAYER_FAILED;
}

void cursor_close(history_cursor *self)
{
    panel_set_destroy(&self->panels);
}

static bool search_forward(history_cursor *scout, const history *from, failure *error)
{
    if (!cursor_restore(scout, from, scout->pivot, error)) {
        return false;
    }
    player_status status = PLAYER_PLAYING;
    while (status == PLAYER_PLAYING && scout->end_after == OLEDSIM_NONE) {
        status = cursor_step(scout, from, history_end(from), error);
    }
    return status != PLAYER_FAILED;
}

/* A stretch between snapshots at a time. */
static bool search_back(history_cursor *scout, const history *from, failure *error)
{
    scout->end_before = OLEDSIM_NONE;
    oledsim_time until = scout->pivot;
    while (until > history_start(from) && scout->end_before == OLEDSIM_NONE) {
        if (!cursor_restore(scout, from, until - 1, error)) {
            return false;
        }
        oledsim_time began = panel_set_now(&scout->panels);
        player_status status = PLAYER_PLAYING;
        while (status == PLAYER_PLAYING) {
            status = cursor_step(scout, from, until, error);
        }
        if (status == PLAYER_FAILED) {
            return false;
        }
        until = began;
    }
    return true;
}

bool history_find_transfer(const history *self, size_t panel, oledsim_time time, int direction,
                           oledsim_time *found, failure *error)
{
    history_cursor *scout = calloc(1, sizeof *scout);
    if (scout == NULL) {
        return fail_memory(error);
    }
    scout->watched = panel;
    scout->pivot = time;
    bool searched = (direction > 0 ? search_forward : search_back)(scout, self, error);
    *found = direction > 0 ? scout->end_after : scout->end_before;
    cursor_close(scout);
    free(scout);
    return searched;
}
