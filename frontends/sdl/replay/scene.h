/* The seam between the window and whatever drives it: what to show, and what the user asks for. */
#ifndef OLEDSIM_SDL_SCENE_H
#define OLEDSIM_SDL_SCENE_H

#include "base/source.h"
#include "sdl/replay/journal.h"

typedef enum { SCENE_PLAYING, SCENE_LIVE, SCENE_WAITING, SCENE_ENDED, SCENE_PAUSED } scene_activity;

typedef struct {
    const char *name;       /* NULL for the only panel of an input */
    oledsim *sim;           /* as it is at the time shown */
    const oledsim *verdict; /* as far on as it has got, for its findings */
    const command_log *log;
} scene_panel;

typedef struct {
    scene_panel panels[SOURCE_MAX_PANELS];
    size_t panel_count;
    const mark_list *marks;
    oledsim_time now;
    oledsim_time start, end; /* of the timeline */
    scene_activity activity;
    double speed;
    double read_so_far; /* of a file: 1 once all of it is known */
    bool can_seek;
} scene;

typedef enum {
    REQUEST_NONE,
    REQUEST_QUIT,
    REQUEST_PAUSE, /* or resume */
    REQUEST_STEP_ROW,
    REQUEST_STEP_FRAME,
    REQUEST_STEP_TRANSFER,
    REQUEST_SPEED,  /* direction 0 is real time */
    REQUEST_SEEK,   /* time */
    REQUEST_INSPECT /* seek to `time`, and pause */
} request_kind;

typedef struct {
    request_kind kind;
    int direction; /* 1 or -1 */
    oledsim_time time;
    size_t panel; /* whose rows, frames or transfers a step counts */
} request;

/* The next speed up or down. */
double speed_beside(double speed, int direction);
/* How far a REQUEST_STEP_ROW or REQUEST_STEP_FRAME moves. */
oledsim_time step_length(oledsim *sim, request_kind kind);
/* Seconds on a clock that never goes back. */
double wall_clock(void);

#endif
