/* Plays a source into its panels, up to any time. */
#ifndef OLEDSIM_PLAYBACK_PLAYER_H
#define OLEDSIM_PLAYBACK_PLAYER_H

#include "base/source.h"

typedef struct {
    source *input;
    oledsim *sim;                     /* the first panel */
    oledsim *sims[SOURCE_MAX_PANELS]; /* read them with player_panel */
    /* If set, sees each event just before the panel does. */
    void (*tap)(void *context, const source_event *event);
    void *tap_context;
    /* If set, this is called once everything up to and including `alarm_time` has been played, with
     * the panels at that time. It must clear itself, or set a later time. */
    void (*alarm)(void *context);
    void *alarm_context;
    oledsim_time alarm_time;

    source_event waiting;
    bool has_begun, has_waiting, ended;
} player;

/* Makes the panels. The source stays the caller's to close. */
bool player_open(player *self, source *input, failure *error);
void player_close(player *self);

/* `index` is below source_panel_count(self->input). */
static inline oledsim *player_panel(const player *self, size_t index)
{
    return index == 0 ? self->sim : self->sims[index];
}

/* Lets every panel run on to `time`, with no input. */
void player_advance(player *self, oledsim_time time);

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
/* Plays an event that does not come from the source's `next`, as in a simulator. */
void player_push(player *self, const source_event *event);

void source_event_apply(const source_event *event, oledsim *sim);

#endif
