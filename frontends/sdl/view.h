/* The window. SDL is in a module that is loaded on first use, so these always link; without the
 * module or a display they fail, and say what to do instead. */
#ifndef OLEDSIM_SDL_VIEW_H
#define OLEDSIM_SDL_VIEW_H

#include "sdl/view_types.h"

/* Whether a window could open. Worth asking before starting a program that would feed it. */
bool view_available(failure *error);

/* Plays the input in a window until the user closes it; false if the window or the input fails.
 * Several panels stand side by side. The player's panels and tap get each event once, in order,
 * however the user seeks, and the panels' listeners are left alone. Afterwards each panel is at the
 * input's end, or at options->end if that comes first; a live input is left where it had got to.
 * The panel is not finished. */
bool view_play(player *playing, const view_options *options, failure *error);

/* Opens a window on a panel that the caller feeds, which must outlive it. Its listener is left
 * alone. */
view_live *view_live_open(oledsim *sim, const char *title, failure *error);
/* Optional: pass on the panel's events of these kinds, for the inspector's lists. */
#define VIEW_LIVE_EVENTS                                                                           \
    (1U << OLEDSIM_EVENT_BYTE | 1U << OLEDSIM_EVENT_COMMAND | 1U << OLEDSIM_EVENT_RESET |          \
     1U << OLEDSIM_EVENT_FINDING)
void view_live_note(view_live *view, const oledsim_event *event);
/* Call it as often as is handy, but not from a listener: between frames it only reads the clock.
 * It blocks while the user has paused. False once the user has closed the window. */
bool view_live_poll(view_live *view);
/* With `linger`, first keeps the window open, scanning a copy of the panel, until the user closes
 * it. Harmless on NULL. */
void view_live_close(view_live *view, bool linger);

#endif
