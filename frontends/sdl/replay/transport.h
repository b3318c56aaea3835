/* Plays an input against the wall clock, with pauses, steps and seeks.
 *
 * The caller's player only ever goes forward, and everything that it plays goes into a history.
 * What is shown is a cursor in that history. A file is read ahead, so that the timeline knows its
 * length and findings; a live input that can wait is read no further than it is shown. */
#ifndef OLEDSIM_SDL_TRANSPORT_H
#define OLEDSIM_SDL_TRANSPORT_H

#include "playback/player.h"
#include "sdl/replay/scene.h"

enum { TRANSPORT_SPOOL_BLOCKS = 4096 }; /* 256 MB */

typedef struct {
    double speed;
    bool paused;
    oledsim_time end; /* or OLEDSIM_NEVER */
    uint64_t spool_blocks;
    const command_log *log; /* what the first panel has had before, or NULL, like the next */
    const mark_list *marks;
} transport_options;

typedef struct transport transport;

transport *transport_open(player *input, const transport_options *options, failure *error);
/* Gives the player back as far on as it has been read. Harmless on NULL. */
void transport_close(transport *self);

/* Moves on by `elapsed` seconds of wall time, working for about `budget` seconds at most. */
bool transport_tick(transport *self, double elapsed, double budget, failure *error);
bool transport_obey(transport *self, request wish, failure *error);
/* Holds until the next tick or request. */
scene transport_scene(const transport *self);
bool transport_reached_end(const transport *self);

#endif
