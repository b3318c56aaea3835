/* A file of named signals, whatever its format. It knows nothing of the panel's pins. */
#ifndef OLEDSIM_BASE_WAVE_H
#define OLEDSIM_BASE_WAVE_H

#include "base/source.h"

typedef struct {
    const char *path; /* with its scopes, dotted; without a vector's range */
    const char *name; /* the last part of path */
    int width;        /* bits; 1 if analog; 0 for what has no level, such as a string */
    int left, right;  /* a vector's declared range: [7:0] is 7 and 0 */
    bool analog;
    size_t net; /* equal for one wire seen under several names */
} wave_signal;

#define WAVE_LANES 16

/* Routes one signal to a lane. A logic lane n is bit n of a sample's pins, with X and Z as in
 * OLEDSIM_X and OLEDSIM_Z. One signal may feed several lanes. */
typedef struct {
    size_t signal;
    int bit; /* of a vector, counted from its right end */
    int lane;
} wave_tap;

/* A run of changes, in time order. The first sample of a pass gives the starting levels; each later
 * one differs from the one before it, and has a later time. */
typedef struct {
    const oledsim_sample *samples;
    size_t count;
    /* NULL unless an analog signal is tapped; then volts[i][lane] belongs to samples[i]. */
    const float (*volts)[WAVE_LANES];
} wave_block;

/* Something that the levels cannot show. It comes after every sample up to its time. */
typedef struct {
    oledsim_time time;
    oledsim_mark_kind kind;
    uint32_t lanes;
} wave_mark;

#define WAVE_MAX_MARKS 256

/* A ring of the marks that have been read and not yet played. The two numbers only grow. */
typedef struct {
    size_t added, taken;
    wave_mark ring[WAVE_MAX_MARKS];
} wave_marks;

static inline const wave_mark *wave_marks_first(const wave_marks *marks)
{
    return marks->taken < marks->added ? &marks->ring[marks->taken % WAVE_MAX_MARKS] : NULL;
}

typedef enum {
    WAVE_SIMULATED, /* a simulator wrote it: times are exact */
    WAVE_SAMPLED,   /* an instrument wrote it; if sample_period is 0, it did not say how fast */
    WAVE_UNKNOWN
} wave_origin;

/* What to tell the user about a wave's `cut_line`, as a format for an unsigned long long. */
#define CUT_OFF_REMARK "the file is cut off in line %llu, and is read up to there"

typedef struct wave wave;

/* An implementation makes this the first member of its own struct. */
struct wave {
    const char *format;
    const wave_signal *signals;
    size_t signal_count;
    wave_origin origin;
    double sample_period;    /* ps, as the file states it, or 0 */
    const char *period_from; /* "the file's sample rate", "sigrok's comment", ... */
    oledsim_time time_unit;  /* the step that times are rounded to in the file; at least 1 */
    /* The file has no time base: a sample counts as 1 us, and timing cannot be judged. */
    bool timeless;
    oledsim_time end; /* the last time in the file, once `next` has ended */
    /* Once `next` has ended: the line in the middle of which the file stops, or 0. */
    uint64_t cut_line;
    wave_marks *marks; /* filled by `next`; NULL where the format has none */

    /* Begins a pass from the start. A lane without a tap holds its bits of `fixed`. If last_pass,
     * there will be no other, so a pipe need not be kept. */
    bool (*start)(wave *self, const wave_tap *taps, size_t tap_count, uint32_t fixed,
                  bool last_pass, failure *error);
    source_status (*next)(wave *self, wave_block *block, failure *error);
    /* A pass of its own: changes per signal, over the whole file. May be NULL where there are few
     * signals, which the caller then counts through `start` and `next`. */
    bool (*count_edges)(wave *self, uint64_t *edges, failure *error);
    double (*progress)(const wave *self); /* 0 to 1 */
    void (*close)(wave *self);
};

#endif
