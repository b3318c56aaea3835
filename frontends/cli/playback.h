/* One input on its way into a panel, with whatever wants to watch. */
#ifndef OLEDSIM_CLI_PLAYBACK_H
#define OLEDSIM_CLI_PLAYBACK_H

#include "cli/progress.h"
#include "cli/request.h"
#include "playback/player.h"
#include "playback/recorder.h"
#include "report/waveform_log.h"

/* Zero it, set `meter` and `index` if progress is to be shown, and do not move it once open. */
typedef struct {
    progress *meter;
    size_t index;

    source *input;
    player play;
    recorder *tape;
    waveform_log *waveforms;
} playback;

/* Takes over the input, and fails if that is NULL. Heeds --record and --html. */
bool playback_open(playback *self, source *input, const request *asked, failure *error);
/* Opens operand number self->index. */
bool playback_open_file(playback *self, const request *asked, failure *error);
bool playback_record(playback *self, const char *path, record_format format, failure *error);
/* With OLEDSIM_NEVER, to the input's end; the panel is not finished. Otherwise the panel ends at
 * `until`, even past the input's end. */
bool playback_run(playback *self, oledsim_time until, failure *error);
/* Puts the recording in place, if there is one. */
bool playback_commit(playback *self, failure *error);
/* Harmless if it was never opened. */
void playback_close(playback *self);

/* For commands that print no report: the settings file, and what was guessed about the input. */
void playback_print_remarks(const playback *self, const request *asked, FILE *out);

#endif
