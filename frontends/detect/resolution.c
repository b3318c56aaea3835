#include "detect/resolution.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "detect/preview.h"
#include "detect/vocabulary.h"

enum { GAPS_USED = 4096, MAX_DIVISOR = 1000000 };
/* Times that passed through a double can be a picosecond further off than their rounding. */
#define LEAST_TOLERANCE 1.5

/* Some instruments' exports, such as Saleae's, have no other mark of their origin. */
static bool has_only_instrument_names(const wave *file)
{
    for (size_t i = 0; i < file->signal_count; i++) {
        const wave_signal *signal = &file->signals[i];
        if (strncasecmp(signal->name, "channel", strlen("channel")) != 0 &&
            (signal->width != 1 || strpbrk(signal->name, "0123456789") == NULL ||
             !read_name(signal->name, 1).is_channel)) {
            return false;
        }
    }
    return true;
}

/* A simulator's timescale is a power of ten; any other is a sample period. */
static bool is_power_of_ten(oledsim_time unit)
{
    while (unit > 1 && unit % 10 == 0) {
        unit /= 10;
    }
    return unit == 1;
}

bool wave_is_sampled(const wave *file)
{
    if (file->origin != WAVE_UNKNOWN) {
        return file->origin == WAVE_SAMPLED;
    }
    bool is_dump = strstr(file->format, "VCD") != NULL || strstr(file->format, "FST") != NULL;
    return !is_dump || has_only_instrument_names(file) || !is_power_of_ten(file->time_unit);
}

/* Each end of an interval may have been rounded by half a unit. */
static oledsim_time with_rounding(double period, oledsim_time unit)
{
    double units = period / (double)unit;
    if (fabs(units - round(units)) < 1e-6 && units > 0.5) {
        return llround(units) * unit;
    }
    return (oledsim_time)ceil(period) + unit;
}

static int compare_times(const void *left, const void *right)
{
    oledsim_time a = *(const oledsim_time *)left, b = *(const oledsim_time *)right;
    return (a > b) - (a < b);
}

static oledsim_time common_divisor(oledsim_time a, oledsim_time b)
{
    while (b != 0) {
        oledsim_time rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

/* Narrows a range of periods to those of which every gap is a multiple, and gives its top; 0 if
 * there are none. Short gaps come first, and each makes the next one's multiple certain. */
static double fit_period(const oledsim_time *gaps, size_t count, double tolerance, double low,
                         double high)
{
    for (size_t i = 1; i < count; i++) {
        double shortest = (double)gaps[i] - tolerance, longest = (double)gaps[i] + tolerance;
        double fewest = ceil(shortest / high), most = floor(longest / low);
        if (fewest > most) {
            return 0;
        }
        if (fewest == most) {
            low = fmax(low, shortest / fewest);
            high = fmin(high, longest / fewest);
        }
    }
    return high;
}

oledsim_time resolution_of_grid(oledsim_time *gaps, size_t count, oledsim_time unit)
{
    if (count == 0) {
        return unit;
    }
    qsort(gaps, count, sizeof *gaps, compare_times);
    oledsim_time exact = 0;
    for (size_t i = 0; i < count; i++) {
        exact = common_divisor(gaps[i], exact);
    }
    /* Two times rounded to the nearest unit are less than one unit off from each other. */
    double tolerance = fmax(0.999 * (double)unit, LEAST_TOLERANCE);
    for (int divisor = 1; divisor <= MAX_DIVISOR; divisor++) {
        double low = ((double)gaps[0] - tolerance) / divisor;
        double high = ((double)gaps[0] + tolerance) / divisor;
        if (low <= (double)exact || high <= 2 * tolerance) {
            return exact > unit ? exact : unit;
        }
        double period = fit_period(gaps, count, tolerance, fmax(low, 2 * tolerance), high);
        if (period > 0) {
            return (oledsim_time)ceil(period) + (oledsim_time)ceil(tolerance);
        }
    }
    return gaps[0] / MAX_DIVISOR + unit;
}

/* From a pass that has just started. */
static bool measure_grid(wave *file, oledsim_time *period, failure *error)
{
    oledsim_time gaps[GAPS_USED], before = 0;
    size_t count = 0, seen = 0;
    bool is_analog = false;
    while (count < GAPS_USED) {
        wave_block block;
        source_status status = wave_wait_next(file, &block, error);
        if (status == SOURCE_FAILED) {
            return false;
        }
        if (status == SOURCE_ENDED) {
            break;
        }
        is_analog = block.volts != NULL;
        for (size_t i = 0; i < block.count && count < GAPS_USED; i++) {
            /* The first sample marks the start of the export, which need not be on the grid. */
            if (++seen > 2 && block.samples[i].time > before) {
                gaps[count++] = block.samples[i].time - before;
            }
            before = block.samples[i].time;
        }
    }
    *period = resolution_of_grid(gaps, count, file->time_unit);
    /* An oscilloscope lists every sample, however unevenly it prints their times. */
    if (is_analog && count > 0 && *period < gaps[0]) {
        *period = gaps[count / 2] < 2 * gaps[0] ? gaps[count / 2] + file->time_unit : gaps[0];
    }
    return true;
}

bool resolution_find(wave *file, const wave_tap *taps, size_t tap_count, resolution *found,
                     failure *error)
{
    if (!wave_is_sampled(file)) {
        *found = (resolution){0, file->origin == WAVE_SIMULATED
                                     ? "a simulation is exact"
                                     : "nothing says that an instrument wrote the file"};
        return true;
    }
    /* Channels can differ in their rates, and a pass takes that of the slowest that it taps. */
    if (!file->start(file, taps, tap_count, 0, false, error)) {
        return false;
    }
    if (file->sample_period > 0) {
        double period = fmin(file->sample_period, (double)OLEDSIM_TIME_LIMIT / 2);
        *found = (resolution){with_rounding(period, file->time_unit), file->period_from};
        return true;
    }
    if (!is_power_of_ten(file->time_unit)) {
        *found = (resolution){file->time_unit, "the file's timescale"};
        return true;
    }
    found->from = "the grid of the timestamps";
    return measure_grid(file, &found->period, error);
}
