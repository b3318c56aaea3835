/* Each interval is judged alone, with the input's resolution as its margin of doubt, and its row
 * keeps the worst. Most intervals are longer than that worst and provably legal, so each row gives
 * the decoders a length, `quiet_from`, from which they need only count.
 *
 * A sampled clock gets more. The sum of n periods in a row is known as closely as a single one, so
 * a run can prove a clock too fast when no single period does. `shortest_run` is a running sum that
 * starts afresh whenever it is no longer short, which finds the shortest of all runs in one pass.
 * `steady_run` and `fastest` average the periods at the highest rate, for the speed report. */
#include "buses/timing/checker.h"

#include <math.h>

/* The host and the analyser each run from a crystal, good to about 50 ppm. Without this allowance,
 * a nominal 400 kHz would be proved too fast by a long run, or by one period a sample short. */
#define TIMEBASE_ONE_IN 10000

/* Fast mode in UM10204. Many hosts make a square clock, which is low for 1250 ns. */
#define STANDARD_LOW (1300 * BUS_NS)
#define STANDARD_HIGH (600 * BUS_NS)
#define TOLERATED_LOW (1200 * BUS_NS)

static bus_time enforced_limit(const ac_row *row, ac_symbol symbol)
{
    /* The host must wait out the longest tACC and tOH that the chip may take. */
    bool uses_max = ac_is_ceiling(symbol) || symbol == AC_ACC || symbol == AC_OH;
    return uses_max ? row->max : row->min;
}

static bus_time quiet_lone_period(const ac_checker *self)
{
    const checker_row *row = &self->rows[AC_CYCLE];
    if (row->limit == BUS_NONE) {
        return INT64_MIN;
    }
    if (self->resolution == 0) {
        return time_max(row->worst, row->limit);
    }
    /* Once the row is in doubt, only a proved violation can change its status. */
    bool is_in_doubt = row->worst != BUS_NONE && row->worst < row->limit + self->resolution;
    return is_in_doubt ? row->limit - self->resolution + 1 : row->limit + self->resolution;
}

static void refresh_quiet_from(ac_checker *self, ac_symbol symbol)
{
    checker_row *row = &self->rows[symbol];
    bool in_runs = self->resolution > 0 && ac_is_cycle(symbol);
    bool needs_each = self->holding || self->has_slopes || in_runs || ac_is_ceiling(symbol);
    if (row->limit == BUS_NONE) {
        row->quiet_from = INT64_MIN;
    } else if (needs_each || row->worst == BUS_NONE) {
        row->quiet_from = INT64_MAX;
    } else {
        row->quiet_from = time_max(row->worst, row->limit + self->resolution);
    }
    if (symbol == AC_CYCLE) {
        self->quiet_lone_period = quiet_lone_period(self);
    }
}

void checker_init(ac_checker *self, const ac_table *table, bus_time resolution)
{
    *self = (ac_checker){
        .resolution = time_min(resolution, BUS_TIME_LIMIT / 4),
        .last_period_end = BUS_NONE,
    };
    for (ac_symbol symbol = 0; symbol < AC_SYMBOL_COUNT; symbol++) {
        self->rows[symbol].worst = BUS_NONE;
        self->rows[symbol].worst_at = BUS_NONE;
    }
    checker_set_table(self, table);
}

void checker_set_table(ac_checker *self, const ac_table *table)
{
    self->table = *table;
    for (ac_symbol symbol = 0; symbol < AC_SYMBOL_COUNT; symbol++) {
        self->rows[symbol].limit = enforced_limit(&table->rows[symbol], symbol);
    }
    /* A table with no clock period is for an input whose times are made up. */
    bool keeps_standard = table->kind == BUS_I2C && table->rows[AC_CYCLE].name != NULL;
    if (keeps_standard && table->rows[AC_CLKL].name == NULL) {
        self->rows[AC_CLKL].limit = STANDARD_LOW;
    }
    if (keeps_standard && table->rows[AC_CLKH].name == NULL) {
        self->rows[AC_CLKH].limit = STANDARD_HIGH;
    }
    checker_set_holding(self, self->holding);
}

void checker_expect_slopes(ac_checker *self)
{
    self->has_slopes = true;
    checker_set_holding(self, self->holding);
}

void checker_set_holding(ac_checker *self, bool holding)
{
    self->holding = holding;
    for (ac_symbol symbol = 0; symbol < AC_SYMBOL_COUNT; symbol++) {
        refresh_quiet_from(self, symbol);
    }
}

ac_status checker_judge(const ac_checker *self, ac_symbol symbol, bus_time length)
{
    bus_time limit = self->rows[symbol].limit;
    if (limit == BUS_NONE) {
        return AC_MET;
    }
    bus_time margin = ac_is_ceiling(symbol) ? limit - length : length - limit;
    if (margin >= self->resolution) {
        return AC_MET;
    }
    return margin <= -self->resolution ? AC_VIOLATED : AC_UNRESOLVED;
}

/* The pool with the steady run added if they agree, or else whichever of the two is faster. */
static clock_pool pool_with_steady_run(const ac_checker *self)
{
    clock_pool pool = self->fastest;
    clock_pool run = {(double)self->steady_run.length, (double)self->steady_run.periods};
    if (pool.periods == 0 || run.periods == 0) {
        return run.periods == 0 ? pool : run;
    }
    double slower_by = run.length / run.periods - pool.length / pool.periods;
    double doubt = (double)self->resolution * (1 / run.periods + 1 / pool.periods);
    if (fabs(slower_by) <= doubt) {
        return (clock_pool){pool.length + run.length, pool.periods + run.periods};
    }
    return slower_by > 0 ? pool : run;
}

/* Sampling gives a steady clock two period lengths, one sample apart. */
static void extend_steady_run(ac_checker *self, bus_time period, bool follows)
{
    bus_time spread = self->resolution + self->resolution / 2;
    if (!follows || period > self->steady_period + spread ||
        period < self->steady_period - spread) {
        self->fastest = pool_with_steady_run(self);
        self->steady_run = (clock_run){0, 0};
        self->steady_period = period;
    }
    self->steady_run.length += period;
    self->steady_run.periods++;
}

/* By how much a run is shorter than its periods may be. */
static bus_time shortfall(clock_run run, bus_time limit)
{
    return run.periods * (limit - limit / TIMEBASE_ONE_IN) - run.length;
}

/* Returns the status of a sampled clock period. If only a run proves it short, `proof` becomes that
 * run. */
static ac_status judge_period(ac_checker *self, const ac_interval *interval, clock_run *proof)
{
    bus_time period = proof->length;
    bus_time limit = self->rows[interval->symbol].limit;
    bool follows = interval->from == self->last_period_end && interval->symbol == self->last_period;
    self->last_period = interval->symbol;
    self->last_period_end = interval->to;
    extend_steady_run(self, period, follows);

    clock_run run = follows ? self->shortest_run : (clock_run){0, 0};
    run.length += period;
    run.periods++;
    bus_time missing = shortfall(run, limit);
    self->shortest_run = missing > 0 && missing < self->resolution ? run : (clock_run){0, 0};
    if (missing < self->resolution) {
        return period - self->resolution >= limit ? AC_MET : AC_UNRESOLVED;
    }
    if (shortfall(*proof, limit) < self->resolution) {
        *proof = run;
    }
    return AC_VIOLATED;
}

routine_lengths checker_routine_periods(const ac_checker *self, bus_time edge, bus_time *longest)
{
    const checker_row *row = &self->rows[AC_CYCLE];
    bus_time spread = self->resolution + self->resolution / 2;
    *longest = self->steady_period + spread;
    if (self->holding || self->has_slopes || row->limit == BUS_NONE || row->worst == BUS_NONE ||
        self->last_period != AC_CYCLE || self->last_period_end != edge ||
        self->shortest_run.periods != 0) {
        return (routine_lengths){INT64_MAX, INT64_MAX};
    }
    bus_time not_short = shortfall((clock_run){0, 1}, row->limit);
    return (routine_lengths){
        time_max(time_max(row->worst, not_short), self->steady_period - spread),
        row->limit + self->resolution};
}

void checker_count_periods(ac_checker *self, bus_time end, uint64_t count, uint64_t unresolved)
{
    self->steady_run.length += end - self->last_period_end;
    self->steady_run.periods += (int64_t)count;
    self->last_period_end = end;
    self->rows[AC_CYCLE].measured += count;
    self->rows[AC_CYCLE].unresolved += unresolved;
}

ac_status checker_judge_lone_period(const ac_checker *self, bus_time period)
{
    ac_status status = checker_judge(self, AC_CYCLE, period);
    bool is_within_timebase =
        self->resolution > 0 &&
        shortfall((clock_run){period, 1}, self->rows[AC_CYCLE].limit) < self->resolution;
    return status == AC_VIOLATED && is_within_timebase ? AC_UNRESOLVED : status;
}

/* Describes a breach of the I2C standard's clock times. A slight one is reported only once. */
static void describe_standard_breach(ac_checker *self, ac_violation *violation)
{
    violation->kind = AC_BREAKS_STANDARD;
    if (violation->interval.symbol == AC_CLKH) {
        violation->name = "tHIGH";
        return;
    }
    violation->name = "tLOW";
    violation->limit = STANDARD_LOW;
    self->rows[AC_CLKL].limit = TOLERATED_LOW;
    refresh_quiet_from(self, AC_CLKL);
    if (checker_judge(self, AC_CLKL, violation->measured) != AC_VIOLATED) {
        violation->kind = AC_BENDS_STANDARD;
    }
}

static void note_if_worst(ac_checker *self, const ac_interval *interval)
{
    checker_row *row = &self->rows[interval->symbol];
    bus_time length = interval->to - interval->from;
    if (row->worst == BUS_NONE ||
        (ac_is_ceiling(interval->symbol) ? length > row->worst : length < row->worst)) {
        row->worst = length;
        row->worst_at = interval->to;
        refresh_quiet_from(self, interval->symbol);
    }
}

bool checker_record(ac_checker *self, const ac_interval *interval, ac_violation *violation)
{
    checker_row *row = &self->rows[interval->symbol];
    if (row->limit == BUS_NONE) {
        return false;
    }
    if (self->holding) {
        if (self->held_count < CHECKER_MAX_HELD) {
            self->held[self->held_count++] = *interval;
        }
        return false;
    }
    clock_run run = {interval->to - interval->from, 1};
    ac_status status = interval->status;
    if (status == AC_NOT_MEASURED) {
        status = self->resolution > 0 && ac_is_cycle(interval->symbol)
                     ? judge_period(self, interval, &run)
                     : checker_judge(self, interval->symbol, run.length);
    }
    row->measured++;
    row->unresolved += status == AC_UNRESOLVED;
    note_if_worst(self, interval);
    if (status != AC_VIOLATED) {
        return false;
    }
    row->violations++;
    *violation = (ac_violation){*interval,
                                run.length / run.periods,
                                row->limit,
                                run.periods,
                                self->table.rows[interval->symbol].name,
                                AC_BREAKS_TABLE};
    if (violation->name == NULL) {
        describe_standard_breach(self, violation);
    }
    return true;
}

ac_status checker_status(const ac_checker *self, ac_symbol symbol)
{
    const checker_row *row = &self->rows[symbol];
    if (row->worst == BUS_NONE) {
        return AC_NOT_MEASURED;
    }
    if (row->violations > 0) {
        return AC_VIOLATED;
    }
    return row->unresolved > 0 ? AC_UNRESOLVED : AC_MET;
}

bus_time checker_margin(const ac_checker *self, ac_symbol symbol)
{
    const checker_row *row = &self->rows[symbol];
    return ac_is_ceiling(symbol) ? row->limit - row->worst : row->worst - row->limit;
}

/* The best estimate of the shortest clock period, or 0 if none was seen. */
static double fastest_period(const ac_checker *self)
{
    clock_pool pool = pool_with_steady_run(self);
    if (pool.periods > 0) {
        return pool.length / pool.periods;
    }
    bus_time shortest = BUS_NEVER;
    for (ac_symbol symbol = 0; ac_is_cycle(symbol); symbol++) {
        if (self->rows[symbol].worst != BUS_NONE) {
            shortest = time_min(shortest, self->rows[symbol].worst);
        }
    }
    return shortest == BUS_NEVER ? 0 : (double)shortest;
}

/* One sample short of the truth says little about a clock; its mean over a run says more. */
static double best_estimate(const ac_checker *self, ac_symbol symbol)
{
    bool has_run = symbol == AC_CYCLE && self->resolution > 0;
    return has_run ? fastest_period(self) : (double)self->rows[symbol].worst;
}

/* A new capture may be one sample out and is judged with another to spare: half the margin. */
bus_time checker_settling_resolution(const ac_checker *self, ac_symbol symbol)
{
    double margin = fabs(best_estimate(self, symbol) - (double)self->rows[symbol].limit);
    if (ac_is_cycle(symbol) && margin * TIMEBASE_ONE_IN <= (double)self->rows[symbol].limit) {
        return BUS_NONE;
    }
    bus_time settling = time_min((bus_time)(margin / 2), self->resolution / 2);
    return settling > 0 ? settling : BUS_NONE;
}

/* Whether the row says how far the host's clock could be scaled. The chip's promises do not, nor
 * does the I2C hold, which masters fix in nanoseconds and the standard lets be 0. */
static bool bears_on_speed(const ac_checker *self, ac_symbol symbol)
{
    const checker_row *row = &self->rows[symbol];
    if (ac_is_ceiling(symbol) || symbol == AC_DHR || symbol == AC_HD_OUT || symbol == AC_HD_IN) {
        return false;
    }
    return self->table.rows[symbol].name != NULL && row->worst != BUS_NONE &&
           (row->limit > 0 || row->violations > 0);
}

checker_speed checker_get_speed(const ac_checker *self)
{
    checker_speed speed = {0, 0, NULL};
    double period = fastest_period(self);
    if (period <= 0) {
        return speed;
    }
    speed.measured_hz = (double)BUS_SECOND / period;
    double headroom = INFINITY;
    for (ac_symbol symbol = 0; symbol < AC_SYMBOL_COUNT; symbol++) {
        if (!bears_on_speed(self, symbol)) {
            continue;
        }
        const checker_row *row = &self->rows[symbol];
        double ratio = row->worst > 0 ? best_estimate(self, symbol) / (double)row->limit : 0;
        if (ratio < headroom) {
            headroom = ratio;
            /* No scaling mends an interval of 0, but one that only reads as 0 is not to blame. */
            bool is_shown = ratio > 0 || row->violations > 0;
            speed.limited_by = is_shown ? self->table.rows[symbol].name : NULL;
        }
    }
    speed.scaled_hz = headroom == INFINITY ? 0 : speed.measured_hz * headroom;
    return speed;
}
