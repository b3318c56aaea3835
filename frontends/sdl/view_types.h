/* What both sides of the window's module share: see view.h. */
#ifndef OLEDSIM_SDL_VIEW_TYPES_H
#define OLEDSIM_SDL_VIEW_TYPES_H

#include "playback/player.h"

/* Zeroed fields are the defaults. */
typedef struct {
    int scale;    /* the first size of the window, in pixels to a dot */
    double speed; /* 1 is real time */
    bool paused;  /* start paused */
    bool has_end; /* close by itself when the panel reaches `end` */
    oledsim_time end;
    struct board_controls *board; /* of a running program (board/launch/controls.h), or NULL */
} view_options;

/* A window on a panel that the caller feeds. */
typedef struct view_live view_live;

#endif
