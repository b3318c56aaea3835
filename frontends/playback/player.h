/* Plays a source into a panel, up to any time. */
#ifndef OLEDSIM_PLAYBACK_PLAYER_H
#define OLEDSIM_PLAYBACK_PLAYER_H

#include "base/source.h"

typedef struct {
    source *input;
    oledsim *sim;
    /* If set, sees each event just before the panel does. */
    void (*tap)(void *context, const source_event *event);
    void *tap_context;

    source_event waiting;
    bool has_waiting, ended;
} player;

/* Makes the panel. The source stays the caller's to close. */
bool player_open(player *self, source *input, failure *error);
void player_close(player *self);

typedef enum {
    PLAYER_PLAYING, /* there may be more before `until`: call again */
    PLAYER_PENDING, /* a live source has nothing yet */
    PLAYER_REACHED, /* the panel is at `until`, and the input goes on */
    PLAYER_ENDED,   /* the panel is at the input's end; it has not been finished */
    PLAYER_FAILED
} player_status;

/* Plays at most one event, or the part of one that lies at or before `until`. */
player_status player_step(player *self, oledsim_time until, failure *error);
/* Steps until it has reached `until` (which may be OLEDSIM_NEVER), ended or failed. */
player_status player_run(player *self, oledsim_time until, failure *error);

void source_event_apply(const source_event *event, oledsim *sim);

#endif
