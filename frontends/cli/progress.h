/* One line on a terminal's standard error, once a run has turned out to be long. */
#ifndef OLEDSIM_CLI_PROGRESS_H
#define OLEDSIM_CLI_PROGRESS_H

#include <pthread.h>

#include "image/image.h"
#include "session/session.h"

typedef struct {
    pthread_mutex_t lock;
    bool enabled, shown;
    bool shows_time;    /* and never the part of the input that has been read */
    double due;         /* seconds, when to draw next */
    size_t done, total; /* inputs */
} progress;

void progress_start(progress *self, size_t total);

/* One input's share in the line. Only the earliest unfinished input is shown. */
typedef struct {
    progress *meter;
    size_t index;
} progress_share;

/* Makes a session report to the line, from any thread. The share must outlive the session. */
void progress_watch(progress_share *share, session_setup *setup);
/* The same for an animation, whose work goes with its time: a short script may scroll for long. */
void progress_watch_animation(progress_share *share, animation_setup *setup);

/* Wipes the line, and keeps it away while the caller prints about a finished input. */
void progress_pause(progress *self);
void progress_resume(progress *self);
void progress_end(progress *self);

#endif
