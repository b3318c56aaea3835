/* Any input file as a source: its format, bus, pins and resolution are worked out here. */
#ifndef OLEDSIM_PLAYBACK_CAPTURE_H
#define OLEDSIM_PLAYBACK_CAPTURE_H

#include "base/bus_sets.h"
#include "base/folder.h"
#include "base/source.h"
#include "base/stream.h"

/* "-" is standard input. NULL on failure; otherwise end with the source's `close`. The options are
 * copied, but their module must outlive the source. Sources share nothing, so threads may each
 * have their own. */
source *capture_open(const char *path, const source_options *options, failure *error);

/* The same for an input that has no path. It takes over the stream, even on failure; the stream may
 * be NULL after a failure of its own. `beside` holds the files that came with it, and may be NULL.
 * It is used only during the call. */
source *capture_open_stream(stream *in, const file_set *beside, const source_options *options,
                            failure *error);

/* Prints a table of the file's signals with their edge counts. */
bool capture_list_signals(const char *path, FILE *out, failure *error);
bool capture_list_stream_signals(stream *in, const file_set *beside, FILE *out, failure *error);

#endif
