/* The panels of one input, with the latest commands that each has had. */
#ifndef OLEDSIM_SDL_PANEL_SET_H
#define OLEDSIM_SDL_PANEL_SET_H

#include "base/source.h"
#include "sdl/replay/journal.h"

typedef struct {
    size_t count;
    oledsim *sims[SOURCE_MAX_PANELS];
    command_log logs[SOURCE_MAX_PANELS];
} panel_set;

/* Makes `self` an independent copy. On failure it is empty. */
bool panel_set_clone(panel_set *self, const panel_set *from, failure *error);
/* Destroys the panels, and leaves the set empty. */
void panel_set_destroy(panel_set *self);
/* An event moves only its own panel on, so this is the time of the one that is furthest. */
oledsim_time panel_set_now(const panel_set *self);
void panel_set_advance(panel_set *self, oledsim_time time);

#endif
