/* The window: it draws a scene, and turns keys and clicks into requests. */
#ifndef OLEDSIM_SDL_WINDOW_H
#define OLEDSIM_SDL_WINDOW_H

#include "sdl/replay/scene.h"
#include "sdl/ui/layout.h"

typedef struct window window;
struct board_controls;

/* Without this, SIGINT and SIGTERM are requests to quit the window while one is open. */
void window_leave_signals_alone(void);
bool window_can_open(failure *error);
/* `scale` is the least that the glass should start at, or 0. The cameras' panels must outlive
 * the window. */
window *window_open(const char *name, const camera_set *cameras, int scale, failure *error);
/* Lets the user work the board that the cameras' set speaks of. It must outlive the window. */
void window_attach_board(window *self, struct board_controls *controls);
/* Harmless on NULL. */
void window_close(window *self);

/* Handles input until some of it needs the caller. REQUEST_NONE when there is no more. */
request window_next_request(window *self, const scene *showing);
/* Draws, unless it has just drawn much the same. */
bool window_draw(window *self, const scene *showing, failure *error);
void window_sleep(double seconds);

#endif
