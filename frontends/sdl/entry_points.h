/* What the window's module gives the program that loads it. */
#ifndef OLEDSIM_SDL_ENTRY_POINTS_H
#define OLEDSIM_SDL_ENTRY_POINTS_H

#include "sdl/view_types.h"

#define VIEW_MODULE_FILE "lib/oledsim/oledsim-window.so"
#define VIEW_MODULE_SYMBOL "oledsim_window_module"

/* Each function is as its namesake in view.h. */
typedef struct {
    /* Both sides have a copy of liboledsim and share its panels, so their versions must match. */
    const char *version;
    bool (*available)(failure *error);
    bool (*play)(player *playing, const view_options *options, failure *error);
    view_live *(*live_open)(oledsim *sim, const char *title, failure *error);
    void (*live_note)(view_live *view, const oledsim_event *event);
    bool (*live_poll)(view_live *view);
    void (*live_close)(view_live *view, bool linger);
} view_module;

#define VIEW_WITHOUT_WINDOW                                                                        \
    "`oledsim render INPUT` draws in the terminal, or in a file with -o OUT.png or -o OUT.gif;\n"  \
    "`oledsim run` needs no window with --headless"

#endif
