/* One input as a source for several panels.
 *
 * The input is opened once for each panel, with that panel's options, so each has its own bus and
 * pins. Their events are then merged in order of time, each marked with its panel. */
#ifndef OLEDSIM_PLAYBACK_PANEL_CAPTURE_H
#define OLEDSIM_PLAYBACK_PANEL_CAPTURE_H

#include "base/blob.h"
#include "base/source.h"

/* As capture_open, with the options of 1 to SOURCE_MAX_PANELS panels. */
source *panel_capture_open(const char *path, const source_options *panels, size_t count,
                           failure *error);
/* The same for an input that has no path. The blob stays the caller's. */
source *panel_capture_open_blob(blob *bytes, const source_options *panels, size_t count,
                                failure *error);

#endif
