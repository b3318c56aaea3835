/* A wave, played on the panel's pins. */
#ifndef OLEDSIM_PLAYBACK_WAVE_SOURCE_H
#define OLEDSIM_PLAYBACK_WAVE_SOURCE_H

#include "base/wave.h"

/* Finds the pins and the resolution. Takes over the wave, and closes it on failure too. */
source *wave_source_open(wave *file, const char *name, const source_options *options,
                         failure *error);

#endif
