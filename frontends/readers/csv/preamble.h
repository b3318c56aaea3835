/* What stands above a table's first row of samples: titles, comments, settings and labels. */
#ifndef OLEDSIM_READERS_CSV_PREAMBLE_H
#define OLEDSIM_READERS_CSV_PREAMBLE_H

#include "readers/csv/rows.h"

/* It starts zeroed. */
typedef struct {
    bool from_sigrok, from_dsview;
    double hertz;      /* or 0 */
    bool has_step;     /* the labels give Rigol's tInc, which times the rows from `start` on */
    double start;      /* s */
    kept_row channels; /* the names in sigrok's comment */
    /* Both are blank if the table has no labels. Of two rows of labels, the second gives units. */
    kept_row names, units;
    size_t column_count;
} csv_preamble;

/* Reads to the first row, and sets the reader's separator and first line. */
bool preamble_read(csv_preamble *self, csv_reader *in, failure *error);
void preamble_free(csv_preamble *self);

/* The separator with which the line is a row of samples, or 0. `scratch` is overwritten. */
char line_as_samples(const char *line, kept_row *scratch);
/* Whether the line has Rigol's "tInc = 4e-07" among its labels. */
bool line_has_rigol_step(const char *line);
/* Whether the line has several labels, one of which is a time's. */
bool line_is_time_header(const char *line, kept_row *scratch);

#endif
