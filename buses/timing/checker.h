/* Holds measured intervals against an AC table, and says only what the resolution can prove. */
#ifndef OLEDSIM_BUSES_TIMING_CHECKER_H
#define OLEDSIM_BUSES_TIMING_CHECKER_H

#include "buses/timing/ac_table.h"

typedef enum { AC_NOT_MEASURED, AC_MET, AC_UNRESOLVED, AC_VIOLATED } ac_status;

/* `to` lies before `from` where the edges came in the wrong order. */
typedef struct {
    bus_time from, to;
    ac_symbol symbol;
    ac_status status; /* AC_NOT_MEASURED leaves the verdict to the checker */
    uint32_t from_pins, to_pins;
} ac_interval;

typedef struct {
    ac_interval interval; /* of a run of clock periods: the last one */
    bus_time measured;    /* of a run: the mean */
    bus_time limit;
    int64_t periods;
    const char *name;
    enum {
        AC_BREAKS_TABLE,
        AC_BREAKS_STANDARD, /* the table has no such row, but the I2C standard has */
        AC_BENDS_STANDARD   /* by no more than a square 400 kHz clock does */
    } kind;
} ac_violation;

typedef struct {
    bus_time quiet_from; /* an interval this long or longer need only be counted */
    uint64_t measured;
    bus_time limit; /* the figure that is enforced, or BUS_NONE */
    bus_time worst, worst_at;
    uint64_t violations, unresolved;
} checker_row;

/* Consecutive clock periods. Their sum is known as closely as any one of them. */
typedef struct {
    bus_time length;
    int64_t periods;
} clock_run;

/* The sum of separate runs at one rate. */
typedef struct {
    double length, periods;
} clock_pool;

/* An I2C address byte with all its intervals and slopes fits. */
#define CHECKER_MAX_HELD 96

typedef struct {
    checker_row rows[AC_SYMBOL_COUNT];
    ac_table table;
    bus_time resolution;
    bus_time quiet_lone_period; /* a period outside the runs adds nothing from this length on */
    bool has_slopes;            /* any interval may shrink, so none is quiet */

    ac_symbol last_period;
    bus_time last_period_end;
    clock_run shortest_run; /* the run up to now that falls furthest short of the limit */
    clock_run steady_run;   /* the run up to now of periods that one clock rate could give */
    bus_time steady_period; /* its first period */
    clock_pool fastest;     /* the earlier steady runs at the highest rate */

    bool holding;
    size_t held_count;
    ac_interval held[CHECKER_MAX_HELD];
} ac_checker;

void checker_init(ac_checker *self, const ac_table *table, bus_time resolution);
/* True if the interval proves a violation, which it then describes. */
bool checker_record(ac_checker *self, const ac_interval *interval, ac_violation *violation);
/* While holding, intervals wait in `held`: they may yet turn out not to concern the module. */
void checker_set_holding(ac_checker *self, bool holding);

/* From now on, intervals are shortened by the slopes of their edges. */
void checker_expect_slopes(ac_checker *self);
/* Takes new figures, and keeps what has been measured. */
void checker_set_table(ac_checker *self, const ac_table *table);

/* Routine intervals of a sampled input are no new worst and prove no violation. They may still be
 * unresolved, which is all that a decoder must tell to count them by itself. */
typedef struct {
    bus_time least, met_from;
} routine_lengths;

/* Not for a clock period or a ceiling, nor while intervals are held or have slopes. */
static inline routine_lengths checker_routine_lengths(const ac_checker *self, ac_symbol symbol)
{
    const checker_row *row = &self->rows[symbol];
    if (row->limit == BUS_NONE) {
        return (routine_lengths){INT64_MIN, INT64_MIN};
    }
    bus_time not_violated = row->limit - self->resolution + 1;
    return (routine_lengths){row->worst == BUS_NONE ? INT64_MAX
                                                    : time_max(row->worst, not_violated),
                             row->limit + self->resolution};
}

/* The same for the periods of AC_CYCLE that follow an edge, which must also be at most *longest to
 * keep the clock's rate. */
routine_lengths checker_routine_periods(const ac_checker *self, bus_time edge, bus_time *longest);
/* Records so many of them, from that edge until `end`. */
void checker_count_periods(ac_checker *self, bus_time end, uint64_t count, uint64_t unresolved);

/* tR and tF must stay under their limit; every other interval must reach it. */
static inline bool ac_is_ceiling(ac_symbol symbol)
{
    return symbol == AC_RISE || symbol == AC_FALL;
}

static inline bool ac_is_cycle(ac_symbol symbol)
{
    return symbol == AC_CYCLE || symbol == AC_CYCLE_W || symbol == AC_CYCLE_R;
}

/* The status that one interval of this length would get. */
ac_status checker_judge(const ac_checker *self, ac_symbol symbol, bus_time length);
/* The same for a clock period that is no part of a run. */
ac_status checker_judge_lone_period(const ac_checker *self, bus_time period);
ac_status checker_status(const ac_checker *self, ac_symbol symbol);
/* These two need a row that has been measured. */
bus_time checker_margin(const ac_checker *self, ac_symbol symbol);
bus_time checker_settling_resolution(const ac_checker *self, ac_symbol symbol);

/* Each is 0 or NULL where the input does not show it. */
typedef struct {
    double measured_hz, scaled_hz;
    const char *limited_by;
} checker_speed;

checker_speed checker_get_speed(const ac_checker *self);

#endif
