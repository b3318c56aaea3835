/* Keys and clicks that are meant for the board of a run. */
#ifndef OLEDSIM_SDL_BOARD_INPUT_H
#define OLEDSIM_SDL_BOARD_INPUT_H

#include "sdl/ui/window_parts.h"

/* True if the event was the board's, and nothing else should act on it. */
bool board_takes_event(window *self, const scene *showing, const SDL_Event *event);

#endif
