/* All that base, and the folders up to session, need from an operating system. base/output_file.h
 * and base/installed.h are part of it too.
 *
 * One implementation is chosen when the program is linked. posix/ is the real one. no_platform/
 * stands in where there is no operating system, as in a browser: it has no files, programs or
 * threads, and says so. Inputs then arrive as blobs. */
#ifndef OLEDSIM_BASE_PLATFORM_H
#define OLEDSIM_BASE_PLATFORM_H

#include "base/feed.h"

/* ---- Files --------------------------------------------------------------------------------- */

typedef enum {
    PATH_MISSING,
    PATH_EMPTY_FILE,
    PATH_FILE,
    PATH_FOLDER,
    PATH_OTHER /* a pipe or a device, which can be read only once */
} path_kind;

path_kind platform_path_kind(const char *path);
/* A file that can be read at any offset. It never waits for a pipe's writer. NULL on failure. */
blob *platform_open_blob(const char *path, failure *error);
/* For stream_open: a file, a pipe, or with "-" standard input. `name` is for messages. */
feed *platform_open_feed(const char *path, const char *name, failure *error);
/* An empty blob to append to, which is gone once it is closed. It is on disk if there is one. */
blob *platform_open_scratch(const char *name, failure *error);

/* Returns false to stop the listing. */
typedef bool name_visitor(void *context, const char *name);
/* Visits a folder's names in natural order (a2 before a10). False if a visit stopped it, or, after
 * filling in the error, if the folder cannot be listed. */
bool platform_list_folder(const char *path, name_visitor *visit, void *context, failure *error);

/* ---- Other programs ------------------------------------------------------------------------ */

/* For stream_open_child, which says what it does. */
feed *platform_open_child(const char *const *argv, blob *input, const char *name, failure *error);

/* ---- Threads ------------------------------------------------------------------------------- */

/* A thread, with a lock and a wake-up call that it shares with the thread that started it. */
typedef struct worker worker;

/* NULL if no thread can be had: the caller then does the work itself. */
worker *worker_start(void (*run)(worker *self, void *context), void *context);
void worker_lock(worker *self);
void worker_unlock(worker *self);
/* Gives up the lock until the other thread calls worker_wake. It may also return for no reason. */
void worker_wait(worker *self);
void worker_wake(worker *self);
/* Waits for `run` to return, and frees the worker. */
void worker_join(worker *self);

/* ---- Terminals ----------------------------------------------------------------------------- */

/* 0 if `out` is not a terminal, or its width is unknown. */
int platform_terminal_columns(FILE *out);
/* Whether `out` is a terminal, and neither NO_COLOR nor TERM=dumb forbids colour. */
bool platform_terminal_has_colour(FILE *out);

#endif
