/* The inside of a window, shared by its drawing and its input. */
#ifndef OLEDSIM_SDL_WINDOW_PARTS_H
#define OLEDSIM_SDL_WINDOW_PARTS_H

#include "sdl/ui/board_pane.h"

#define WINDOW_DATA "oledsim" /* the name under which an SDL_Window points at its window */

enum { INBOX_SIZE = 64 };

/* One panel's photograph. */
typedef struct {
    oledsim_frame *light; /* the latest */
    bool is_outdated;     /* the light has changed since the texture was filled */
    raster image;
    SDL_Texture *texture;
    int scale; /* of the texture, or 0 */
} glass_picture;

typedef struct window window;

struct window {
    SDL_Window *handle;
    SDL_Renderer *renderer;
    canvas *paper;
    camera_set cameras;
    size_t chosen_panel; /* the one that the inspector shows */
    unsigned register_page;
    char name[200], title[320];
    layout places;
    double density; /* pixels to one of SDL's window units */

    board_state board;

    glass_picture pictures[SOURCE_MAX_PANELS];
    SDL_Texture *ram;
    SDL_Point ram_size;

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
pane_view window_view(const window *self, const scene *showing);
void window_notify(window *self, const char *format, ...) PRINTF_LIKE(2, 3);

/* Each saves a new PNG in the current folder, and tells the user. */
void screenshot_glass(window *self, const scene *showing);
/* What has been drawn and not yet presented. */
void screenshot_window(window *self);
/* Saves the presses so far as options, in a new text file there. */
void screenshot_presses(window *self, const scene *showing);

#endif
