/* The two ways to use the window. Each function is as its namesake in view.h. */
#ifndef OLEDSIM_SDL_MODES_H
#define OLEDSIM_SDL_MODES_H

#include "sdl/replay/transport.h"
#include "sdl/ui/window.h"
#include "sdl/view_types.h"

bool play_input(player *playing, const view_options *options, failure *error);
/* Runs until the user quits or the transport reaches its end time. */
bool play_in_window(window *screen, player *playing, const transport_options *options,
                    failure *error);

view_live *live_open(oledsim *sim, const char *title, failure *error);
void live_note(view_live *self, const oledsim_event *event);
bool live_poll(view_live *self);
void live_close(view_live *self, bool linger);

#endif
