/* Where each pane goes in a window of a given size. */
#ifndef OLEDSIM_SDL_LAYOUT_H
#define OLEDSIM_SDL_LAYOUT_H

#include "base/source.h"
#include "image/raster.h"
#include "sdl/ui/areas.h"

/* A camera for each panel. The layout chooses their scale. */
typedef struct {
    size_t count;
    camera of[SOURCE_MAX_PANELS];
    bool has_buttons, has_serial_port; /* the board that the panels are on, shown under them */
} camera_set;

/* In the screen's own pixels. A pane that is not shown is empty. */
typedef struct {
    int em; /* the size of text, which sets every other size */
    int hairline;
    SDL_Rect all, header, bench, caption, timeline, track, keys;
    /* They are smaller than their scale makes them only where scale 2 does not fit. */
    SDL_Rect photographs[SOURCE_MAX_PANELS];
    SDL_Rect names[SOURCE_MAX_PANELS]; /* above them, if there are several */
    int scale;

    SDL_Rect buttons, serial;
    SDL_Rect ram, ram_dots, registers, supplies, commands, findings;
    double ram_scale; /* whole, unless RAM is too large for one pixel a dot */
} layout;

#define REGISTER_ROWS(chip) ((chip).max_level > 1 ? 10 : 8)

/* `density` is pixels to a point. A window too small for the inspector goes without. */
layout layout_for(const camera_set *cameras, size_t inspected, int width, int height,
                  double density, bool with_inspector);

#endif
