/* How finely a wave's times are known (docs/pins.md). */
#ifndef OLEDSIM_DETECT_RESOLUTION_H
#define OLEDSIM_DETECT_RESOLUTION_H

#include "base/wave.h"

typedef struct {
    oledsim_time period; /* 0 if times are exact */
    const char *from;
} resolution;

/* Whether an instrument wrote the wave, so that its times are not exact. */
bool wave_is_sampled(const wave *file);

/* May read the start of the wave through these taps, to find the grid of its timestamps. */
bool resolution_find(wave *file, const wave_tap *taps, size_t tap_count, resolution *found,
                     failure *error);

/* The longest sample period that could have made these gaps between edges, with the rounding of
 * times to `unit` added where it matters. Sorts the gaps, which must be above 0. */
oledsim_time resolution_of_grid(oledsim_time *gaps, size_t count, oledsim_time unit);

#endif
