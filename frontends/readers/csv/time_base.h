/* How the rows of a table of samples are timed. */
#ifndef OLEDSIM_READERS_CSV_TIME_BASE_H
#define OLEDSIM_READERS_CSV_TIME_BASE_H

#include "base/wave.h"
#include "readers/csv/cells.h"
#include "readers/csv/column_scan.h"
#include "readers/csv/preamble.h"
#include "readers/shared/sample_clock.h"

typedef struct {
    size_t column; /* NO_COLUMN if each row is one sample */
    bool counted;  /* rows are timed by `clock`, not by times that are written in them */
    time_format format;
    sample_clock clock;
    double ticks_per_sample, first_tick; /* turn the column's count into a sample's number */
    bool timeless;
    double stated_period; /* ps, or 0 */
} time_base;

/* The column whose label says that it times the rows, or NO_COLUMN. */
size_t time_base_labelled_column(const csv_preamble *preamble);
/* Whether the column times or numbers the rows, or is not data for some such reason. */
bool time_base_is_bookkeeping(const csv_preamble *preamble, size_t column);

bool time_base_choose(time_base *self, const csv_preamble *preamble, const column_facts *facts,
                      const csv_reader *in, failure *error);
/* Reads the first rows to fill in the wave's sample period and time unit. */
bool time_base_describe(time_base *self, csv_reader *in, bool analog, wave *described,
                        failure *error);
/* The time of the reader's current row, which has `rows_before` above it. */
bool time_base_read(time_base *self, const csv_reader *in, uint64_t rows_before, oledsim_time *time,
                    failure *error);

#endif
