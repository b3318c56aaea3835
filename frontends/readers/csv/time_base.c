/* A row's time is either written in it or counted. It is counted, from a stated rate, where the
 * table has no column of times, where that column only numbers the samples, and where its times are
 * known to be inexact (sigrok's, and Rigol's beside tInc). Counting without a rate leaves the table
 * with no time base. */
#include "readers/csv/time_base.h"

#include <math.h>
#include <stdlib.h>

#include "base/decimal.h"
#include "readers/csv/labels.h"
#include "readers/shared/caseless.h"

static const char *name_of(const csv_preamble *preamble, size_t column)
{
    return row_cell(&preamble->names.row, column);
}

static const char *unit_of(const csv_preamble *preamble, size_t column)
{
    return row_cell(&preamble->units.row, column);
}

static int time_unit_of(const csv_preamble *preamble, size_t column)
{
    int unit = label_time_unit(unit_of(preamble, column));
    return unit != UNIT_UNSTATED ? unit : label_time_unit(name_of(preamble, column));
}

static bool is_count(const csv_preamble *preamble, size_t column)
{
    return label_says_count(name_of(preamble, column)) ||
           label_says_count(unit_of(preamble, column));
}

/* A channel may be called MS or SEC, so away from the first column a unit needs its brackets. */
static bool has_time_unit(const csv_preamble *preamble, size_t column)
{
    const char *name = name_of(preamble, column);
    return time_unit_of(preamble, column) >= 0 &&
           (column == 0 || label_split(name).bracketed || unit_of(preamble, column)[0] != '\0' ||
            starts_with(name, "second"));
}

size_t time_base_labelled_column(const csv_preamble *preamble)
{
    size_t with_unit = NO_COLUMN;
    size_t count = NO_COLUMN;
    for (size_t i = 0; i < preamble->column_count; i++) {
        if (label_says_time(name_of(preamble, i))) {
            return i;
        }
        with_unit = with_unit == NO_COLUMN && has_time_unit(preamble, i) ? i : with_unit;
        count = count == NO_COLUMN && is_count(preamble, i) ? i : count;
    }
    return with_unit != NO_COLUMN ? with_unit : count;
}

static bool has_sigrok_labels(const csv_preamble *preamble)
{
    for (size_t i = 0; i < preamble->column_count; i++) {
        if (is_one_of(name_of(preamble, i), "logic|V DC")) {
            return true;
        }
    }
    return preamble->from_sigrok;
}

bool time_base_is_bookkeeping(const csv_preamble *preamble, size_t column)
{
    const char *name = name_of(preamble, column);
    bool is_last = column + 1 == preamble->column_count;
    return label_says_time(name) || has_time_unit(preamble, column) || is_count(preamble, column) ||
           (is_last && same_word(name, "trigger") && has_sigrok_labels(preamble));
}

static bool count_at_rate(time_base *self, oledsim_time origin, double hertz, const csv_reader *in,
                          failure *error)
{
    self->counted = true;
    self->timeless = hertz == 0;
    self->clock = clock_timeless();
    if (!self->timeless && !clock_set_rate(&self->clock, origin, hertz, 1)) {
        return fail(error,
                    "%s: the sample rate above the table is not between 0.001 Hz and "
                    "1000 GHz",
                    stream_name(in->lines.in));
    }
    self->stated_period = self->timeless ? 0 : clock_period(&self->clock);
    return true;
}

/* NULL if no column has that label. */
static const char *cell_under(const csv_preamble *preamble, const char *label)
{
    for (size_t i = 0; i < preamble->column_count; i++) {
        if (same_word(name_of(preamble, i), label)) {
            return unit_of(preamble, i);
        }
    }
    return NULL;
}

/* Older Rigol models put the values of Start and Increment under those labels, in the row of
 * units. */
static bool count_from_start(time_base *self, const csv_preamble *preamble, const csv_reader *in,
                             failure *error)
{
    double start = preamble->start;
    double step = 0;
    const char *start_cell = cell_under(preamble, "start");
    const char *step_cell = cell_under(preamble, "increment");
    if (step_cell != NULL && ((start_cell != NULL && !cell_to_number(start_cell, &start)) ||
                              !cell_to_number(step_cell, &step) || step < 1e-13)) {
        return fail(error, "%s: the labels Start and Increment need times under them",
                    stream_name(in->lines.in));
    }
    oledsim_time origin = 0;
    if (!seconds_to_time(start, &origin)) {
        return fail(error, "%s: " TOO_LONG_A_CAPTURE, stream_name(in->lines.in));
    }
    return count_at_rate(self, origin, step_cell != NULL ? 1 / step : preamble->hertz, in, error);
}

/* sigrok counts in the largest of s, ms, us, ns and ps that is no longer than a sample. Version
 * 0.5 cuts the period down to a whole number of them and adds it up from the first row on, so that
 * at 24 MHz its times run 1.6 % fast. They are turned back into the numbers of the samples. Without
 * the rate, that cannot be undone, and such a table has no time base. */
static bool count_sigrok_ticks(time_base *self, double hertz, const column_facts *ticks,
                               const csv_reader *in, failure *error)
{
    double per_second = 1;
    while (per_second < hertz) {
        per_second *= 1000;
    }
    double step = hertz > 0 ? per_second / hertz : fmax((double)ticks->divisor, 1);
    bool added_up = ticks->first > 0 && fmod((double)ticks->divisor, floor(step)) == 0;
    self->ticks_per_sample = added_up ? floor(step) : step;
    self->first_tick = added_up ? floor(step) : 0;
    return count_at_rate(self, 0, hertz, in, error);
}

static bool check_single(const csv_preamble *preamble, size_t chosen, const csv_reader *in,
                         failure *error)
{
    for (size_t i = chosen + 1; i < preamble->column_count; i++) {
        if (label_says_time(name_of(preamble, i))) {
            fail(error, "%s: columns %zu and %zu both hold times", stream_name(in->lines.in),
                 chosen + 1, i + 1);
            return fail_hint(error, "export the digital or the analog channels alone");
        }
    }
    return true;
}

static size_t unlabelled_column(const csv_preamble *preamble, const column_facts *facts)
{
    size_t first = 0;
    while (first + 1 < preamble->column_count && !column_has_values(&facts[first]) &&
           !facts[first].has_date) {
        first++;
    }
    const char *name = name_of(preamble, first);
    bool is_data = label_volts(name) != 0 || first + 1 == preamble->column_count;
    bool is_axis = is_one_of(name, "t|x|x-axis") && facts[first].other_numbers > 0;
    return is_axis || (!is_data && column_counts_up(&facts[first])) ? first : NO_COLUMN;
}

bool time_base_choose(time_base *self, const csv_preamble *preamble, const column_facts *facts,
                      const csv_reader *in, failure *error)
{
    size_t column = time_base_labelled_column(preamble);
    column = column != NO_COLUMN ? column : unlabelled_column(preamble, facts);
    /* Beside tInc, a column of times has too few digits to be of use. */
    column = preamble->has_step ? NO_COLUMN : column;
    *self = (time_base){.column = column, .ticks_per_sample = 1};
    if (column == NO_COLUMN || is_count(preamble, column)) {
        return count_from_start(self, preamble, in, error);
    }
    if (!check_single(preamble, column, in, error)) {
        return false;
    }
    bool whole = !facts[column].has_fraction && !facts[column].has_date;
    int unit = time_unit_of(preamble, column);
    if (whole && has_sigrok_labels(preamble)) {
        return count_sigrok_ticks(self, preamble->hertz, &facts[column], in, error);
    }
    if (unit == UNIT_UNKNOWN && !facts[column].has_date) {
        fail(error, "%s: the unit of column %zu, \"%.40s\", is not known",
             stream_name(in->lines.in), column + 1, name_of(preamble, column));
        return fail_hint(error, "times can be in s, ms, us, ns or ps, as in \"Time [s]\"");
    }
    /* Fractions with no unit are seconds, but whole numbers could be anything. */
    if (whole && unit == UNIT_UNSTATED) {
        self->ticks_per_sample = fmax((double)facts[column].divisor, 1);
        self->first_tick = fmin(facts[column].first, 0);
        return count_at_rate(self, 0, 0, in, error);
    }
    self->format.exponent = unit >= 0 ? unit : DECIMAL_SECONDS;
    self->stated_period = preamble->hertz > 0 ? (double)OLEDSIM_S / preamble->hertz : 0;
    return true;
}

bool time_base_read(time_base *self, const csv_reader *in, uint64_t rows_before, oledsim_time *time,
                    failure *error)
{
    if (!self->counted) {
        return cell_to_time(in, self->column, &self->format, time, error);
    }
    double sample = (double)rows_before;
    if (self->column != NO_COLUMN) {
        const char *cell = row_cell(&in->row, self->column);
        double ticks = 0;
        if (!cell_to_number(cell, &ticks) || ticks != trunc(ticks)) {
            lines_fail(&in->lines, error,
                       "\"%.40s\" in column %zu is not a whole number, as those "
                       "above it are",
                       cell, self->column + 1);
            return fail_hint(error, "if the column holds times, give their unit: \"Time [s]\"");
        }
        /* Up, because ticks were cut down to whole numbers. */
        sample = ceil((ticks - self->first_tick) / self->ticks_per_sample - 1e-4);
    }
    if (fabs(sample) >= (double)self->clock.last / 2) {
        return lines_fail(&in->lines, error, TOO_LONG_A_CAPTURE);
    }
    oledsim_time distance = clock_time(&self->clock, (uint64_t)fabs(sample)) - self->clock.origin;
    *time = self->clock.origin + (sample < 0 ? -distance : distance);
    return llabs(*time) <= OLEDSIM_TIME_LIMIT || lines_fail(&in->lines, error, TOO_LONG_A_CAPTURE);
}

static int compare_times(const void *a, const void *b)
{
    oledsim_time left = *(const oledsim_time *)a;
    oledsim_time right = *(const oledsim_time *)b;
    return (left > right) - (left < right);
}

/* An oscilloscope's rows are evenly spaced but for the rounding of their times. If that is slight,
 * it is averaged out; if not, the longer step counts. 0 if the rows are not samples. */
static double even_spacing(oledsim_time *steps, size_t count)
{
    qsort(steps, count, sizeof *steps, compare_times);
    size_t low = count / 10;
    size_t high = count - 1 - low;
    if (steps[low] <= 0 || steps[high] / 2 > steps[low]) {
        return 0;
    }
    if (steps[high] - steps[low] > steps[low] / 100) {
        return (double)steps[high];
    }
    double sum = 0;
    for (size_t i = low; i <= high; i++) {
        sum += (double)steps[i];
    }
    double mean = sum / (double)(high - low + 1);
    double figure = pow(10, floor(log10(mean)) - 3);
    return round(mean / figure) * figure;
}

typedef struct {
    oledsim_time steps[SCAN_ROWS];
    size_t step_count;
    int finest_place;
} time_steps;

static bool measure_steps(time_base *self, csv_reader *in, time_steps *measured, failure *error)
{
    measured->step_count = 0;
    measured->finest_place = DECIMAL_SECONDS;
    oledsim_time previous = OLEDSIM_NONE;
    source_status status = csv_rewind(in, error) ? SOURCE_READY : SOURCE_FAILED;
    while (status == SOURCE_READY && measured->step_count < SCAN_ROWS &&
           (status = csv_next(in, error)) == SOURCE_READY) {
        oledsim_time time = 0;
        if (!csv_check_width(in, self->column + 1, MAX_COLUMNS, error) ||
            !time_base_read(self, in, 0, &time, error)) {
            return in->lines.unended;
        }
        int place = cell_time_place(in->row.cells[self->column], &self->format);
        measured->finest_place = place < measured->finest_place ? place : measured->finest_place;
        if (previous != OLEDSIM_NONE) {
            measured->steps[measured->step_count++] = time - previous;
        }
        previous = time;
    }
    return status != SOURCE_FAILED;
}

bool time_base_describe(time_base *self, csv_reader *in, bool analog, wave *described,
                        failure *error)
{
    described->timeless = self->timeless;
    described->sample_period = self->stated_period;
    described->period_from = "the file's sample rate";
    described->time_unit = 1;
    if (self->counted) {
        return true;
    }
    time_steps measured;
    if (!measure_steps(self, in, &measured, error)) {
        return false;
    }
    for (int place = 0; place < measured.finest_place; place++) {
        described->time_unit *= 10;
    }
    /* An oscilloscope may save only some of the samples that its stated rate would give. */
    double spacing =
        analog && measured.step_count >= 2 ? even_spacing(measured.steps, measured.step_count) : 0;
    if (spacing > 1.01 * self->stated_period) {
        described->sample_period = spacing;
        described->period_from = "the spacing of the file's rows";
    }
    return true;
}
