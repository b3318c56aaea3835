/* One line on a terminal's standard error, once a run has turned out to be long. */
#ifndef OLEDSIM_CLI_PROGRESS_H
#define OLEDSIM_CLI_PROGRESS_H

#include <pthread.h>

#include "base/source.h"

typedef struct {
    pthread_mutex_t lock;
    bool enabled, shown;
    double due;         /* seconds, when to draw next */
    size_t done, total; /* inputs */
} progress;

void progress_start(progress *self, size_t total);
/* From any thread. Only the earliest unfinished input is shown. */
void progress_update(progress *self, size_t index, const source *input, oledsim_time reached);
/* Wipes the line, and keeps it away while the caller prints about a finished input. */
void progress_pause(progress *self);
void progress_resume(progress *self);
void progress_end(progress *self);

#endif
