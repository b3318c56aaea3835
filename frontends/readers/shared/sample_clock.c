#include "readers/shared/sample_clock.h"

#include <math.h>

bool clock_set_rate(sample_clock *clock, oledsim_time origin, double hertz, uint64_t every)
{
    double span = (double)OLEDSIM_S * (double)every;
    if (!(hertz > 0 && span / hertz >= 1 && span / hertz <= 1000.0 * OLEDSIM_S)) {
        return false;
    }
    /* fmod is exact, where the quotient would keep few of the fraction's digits. */
    double rest = fmod(span, hertz);
    clock->origin = origin;
    clock->whole = llround((span - rest) / hertz);
    clock->fraction = rest / hertz;
    oledsim_time room = OLEDSIM_TIME_LIMIT - (origin > 0 ? origin : 0);
    clock->last = (uint64_t)(room / (clock->whole + 1));
    return true;
}

sample_clock clock_timeless(void)
{
    return (sample_clock){.whole = OLEDSIM_US, .last = OLEDSIM_TIME_LIMIT / OLEDSIM_US};
}

bool seconds_to_time(double seconds, oledsim_time *time)
{
    if (!(fabs(seconds) < floor((double)OLEDSIM_TIME_LIMIT / (double)OLEDSIM_S))) {
        return false;
    }
    double whole = trunc(seconds);
    *time = (int64_t)whole * OLEDSIM_S + llround((seconds - whole) * (double)OLEDSIM_S);
    return true;
}
