/* Sample numbers to times. The period's fraction of a picosecond is kept, so nothing drifts. */
#ifndef OLEDSIM_READERS_SHARED_SAMPLE_CLOCK_H
#define OLEDSIM_READERS_SHARED_SAMPLE_CLOCK_H

#include "oledsim.h"

typedef struct {
    oledsim_time origin; /* of sample 0 */
    oledsim_time whole;  /* the period is whole + fraction */
    double fraction;
    uint64_t last; /* the highest sample whose time is in range */
} sample_clock;

/* One sample in `every` of those taken at `hertz`. False unless that gives 1 ps to 1000 s. */
bool clock_set_rate(sample_clock *clock, oledsim_time origin, double hertz, uint64_t every);
/* For a file with no time base: see wave.timeless. */
sample_clock clock_timeless(void);

static inline double clock_period(const sample_clock *clock)
{
    return (double)clock->whole + clock->fraction;
}

/* `sample` must not pass clock->last. */
static inline oledsim_time clock_time(const sample_clock *clock, uint64_t sample)
{
    double rounded_fraction = (double)(int64_t)sample * clock->fraction + 0.5;
    return clock->origin + (int64_t)sample * clock->whole + (int64_t)rounded_fraction;
}

/* False for what is not finite or lies beyond OLEDSIM_TIME_LIMIT. */
bool seconds_to_time(double seconds, oledsim_time *time);

#define TOO_LONG_A_CAPTURE "the capture runs past 26 days, the longest time that can be held"

#endif
