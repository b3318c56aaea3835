/* Plays an input against the wall clock, with pauses, steps and seeks.
 *
 * The caller's player only ever goes forward, and everything that it plays goes into a history.
 * What is shown is a cursor in that history. A file is read ahead, so that the timeline knows its
 * length and findings; a live input that can wait is read no further than it is shown. */
#ifndef OLEDSIM_SDL_PLAYBACK_H
#define OLEDSIM_SDL_PLAYBACK_H

#include "playback/player.h"
#include "sdl/replay/scene.h"

enum { PLAYBACK_SPOOL_BLOCKS = 4096 }; /* 256 MB */

typedef struct {
    double speed;
    bool paused;
    oledsim_time end; /* or OLEDSIM_NEVER */
    uint64_t spool_blocks;
    const command_log *log; /* what came before, or NULL, like the next */
    const mark_list *marks;
} playback_options;

typedef struct playback playback;

playback *playback_open(player *input, const playback_options *options, failure *error);
/* Gives the player back as far on as it has been read. Harmless on NULL. */
void playback_close(playback *self);

/* Moves on by `elapsed` seconds of wall time, working for about `budget` seconds at most. */
bool playback_tick(playback *self, double elapsed, double budget, failure *error);
bool playback_obey(playback *self, request wish, failure *error);
/* Holds until the next tick or request. */
scene playback_scene(const playback *self);
bool playback_reached_end(const playback *self);

#endif
