/* The checker without a command line: one input or run, and the panels on it.
 *
 * A session owns the panels, the player, the recordings and the expected pictures. The command
 * line, RTL and any other caller all go through the same steps:
 *
 *     session *checking = session_open_file(&asked, "capture.sr", NULL, &error);
 *     session_run(checking, OLEDSIM_NEVER, &error);      or session_push, as often as needed
 *     session_finish(checking, NULL);
 *     report_write(session_report(checking, 0), REPORT_JSON, stdout);   or session/verdicts.h
 *     session_close(checking);
 *
 * Sessions share nothing but their options, which they only read, so threads may each have one. */
#ifndef OLEDSIM_SESSION_SESSION_H
#define OLEDSIM_SESSION_SESSION_H

#include "base/blob.h"
#include "playback/recorder.h"
#include "session/expectation.h"

typedef struct session session;

/* What a caller may add to the options. Any member may be zero, and a NULL setup is all zeros. The
 * struct is copied, but what it points to must outlive the session. */
typedef struct {
    const char *name; /* for reports, in place of the source's own */
    expectation_setup pictures;
    /* Called before each event, with the time that has been reached. */
    void (*on_progress)(void *context, const source *input, oledsim_time reached);
    void *context;
} session_setup;

/* ---- Opening. The options are finished, and outlive the session. NULL on failure ---- */

/* A capture or a script; "-" is standard input. */
session *session_open_file(const option_values *asked, const char *path, const session_setup *setup,
                           failure *error);
/* The same for an input that has no path. The blob stays the caller's. */
session *session_open_blob(const option_values *asked, blob *bytes, const session_setup *setup,
                           failure *error);
/* Any source that has the options' panels. It takes over the source, even on failure; the source
 * may be NULL after a failure of its own. For session_push, the source is only a description: its
 * `next` and `close` are NULL, and it stays the caller's. */
session *session_open(const option_values *asked, source *input, const session_setup *setup,
                      failure *error);
/* Leaves any old recording in place if the session was not finished. NULL is harmless. */
void session_close(session *self);

/* Records the traffic, as --record does, but in a format that the name need not tell. */
bool session_record(session *self, const char *path, record_format format, failure *error);
/* Whether --record can be obeyed; worth asking before a program is started. */
bool session_can_record(const option_values *asked, failure *error);

/* ---- Running ---- */

/* With OLEDSIM_NEVER, plays the source to its end. Otherwise the panels end at `until`, even past
 * the input's end. */
bool session_run(session *self, oledsim_time until, failure *error);
/* Plays an event from the caller. Times never go back. */
void session_push(session *self, const source_event *event);
/* Lets the panels run on to `time`, with no input. */
void session_advance(session *self, oledsim_time time);
/* Whether anything but the panels needs the events. If not, a caller to whom every nanosecond
 * matters may feed the panels directly, in place of session_push. */
bool session_needs_events(const session *self);

/* For a window or an animation, which may do the playing in place of session_run. */
player *session_player(session *self);
size_t session_panel_count(const session *self);
oledsim *session_panel(const session *self, size_t index);

/* ---- Ending ---- */

/* Ends the input, compares the expected pictures, and puts recordings and difference images in
 * place. `ending` says how the program behind the source failed, or is NULL. Call it once. */
void session_finish(session *self, const failure *ending);
/* After session_finish: what could not be saved, or NULL. *matters is whether the user had asked
 * for that file. The reports hold either way. */
const failure *session_trouble(const session *self, bool *matters);
/* After session_finish: one panel's report. It lasts until the session is closed. */
const report *session_report(const session *self, size_t index);

#endif
