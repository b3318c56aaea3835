/* Saves what a source plays as a VCD or a bus script that replays to the same picture.
 *
 *     recorder *tape = recorder_open(path, RECORD_VCD, input, &error);
 *     play.tap = recorder_tap;
 *     play.tap_context = tape;
 *     ... player_run ...
 *     recorder_commit(tape, &error) or recorder_discard(tape);
 */
#ifndef OLEDSIM_PLAYBACK_RECORDER_H
#define OLEDSIM_PLAYBACK_RECORDER_H

#include "base/source.h"

typedef struct recorder recorder;

typedef enum { RECORD_VCD, RECORD_SCRIPT } record_format;

/* From the path's ending, .vcd or .oled in any letter case; "-" takes a script. */
bool recorder_format_of(const char *path, record_format *format, failure *error);

/* The source must outlive the recorder. NULL on failure. */
recorder *recorder_open(const char *path, record_format format, const source *input,
                        failure *error);
/* A player's tap; its context is the recorder. A write error is reported by recorder_commit. */
void recorder_tap(void *context, const source_event *event);
/* Puts the file in place. Frees the recorder, whether or not it succeeds. */
bool recorder_commit(recorder *self, failure *error);
/* Frees the recorder and leaves any old file. NULL is harmless. */
void recorder_discard(recorder *self);

#endif
