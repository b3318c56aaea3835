/* The inside of a window, shared by its drawing and its input. */
#ifndef OLEDSIM_SDL_WINDOW_PARTS_H
#define OLEDSIM_SDL_WINDOW_PARTS_H

#include "image/raster.h"
#include "sdl/ui/panes.h"
#include "sdl/ui/window.h"

#define WINDOW_DATA "oledsim" /* the name under which an SDL_Window points at its window */

enum { INBOX_SIZE = 64 };

struct window {
    SDL_Window *handle;
    SDL_Renderer *renderer;
    canvas *paper;
    oledsim_module module;
    char name[200], title[320];
    layout places;
    double density; /* pixels to one of SDL's window units */

    oledsim_frame *light; /* what `glass` shows */
    raster photograph;
    SDL_Texture *glass, *ram;
    int glass_scale;

    SDL_Event inbox[INBOX_SIZE]; /* its events that another window took from SDL */
    int inbox_count, inbox_taken;

    SDL_Point mouse; /* in pixels; negative while it is elsewhere */
    bool dragging, with_inspector, with_help;
    bool stale, textures_lost, wants_screenshot;
    double drawn_at;
    char chosen_rule[sizeof((oledsim_occurrence *)NULL)->rule];
    char notice[256];
    double notice_until;
};

/* Fits the layout and the text to the size that the window now has. */
bool window_lay_out(window *self, failure *error);
frame window_frame(const window *self, const scene *showing);
void window_notify(window *self, const char *format, ...) PRINTF_LIKE(2, 3);

/* Each saves a new PNG in the current folder, and tells the user. */
void screenshot_glass(window *self, const scene *showing);
/* What has been drawn and not yet presented. */
void screenshot_window(window *self);

#endif
