/* Lines of text as rows of cells. */
#ifndef OLEDSIM_READERS_CSV_ROWS_H
#define OLEDSIM_READERS_CSV_ROWS_H

#include "base/limits.h"
#include "base/lines.h"

#define MAX_COLUMNS (LIMIT_CHANNELS + 4)
#define NO_COLUMN SIZE_MAX
#define MAX_PREAMBLE_LINES 1000
/* In the order to try them: beside any of the first three, a comma is a decimal mark. */
#define SEPARATORS "\t;|, "

typedef struct {
    const char *cells[MAX_COLUMNS];
    size_t count; /* with the empty cells at the end */
    size_t used;  /* without them; 0 for a blank row */
} csv_row;

/* Splits in place, dropping quotes and the spaces around cells. False if there are too many. */
bool row_split(csv_row *row, char *text, char separator);

static inline const char *row_cell(const csv_row *row, size_t column)
{
    return column < row->count ? row->cells[column] : "";
}

/* A row that keeps its own copy of the text. It starts zeroed. */
typedef struct {
    csv_row row;
    char *text;
} kept_row;

/* False only if memory is short. A line with too many cells gives as many as fit. */
bool row_keep(kept_row *kept, const char *line, char separator, failure *error);

typedef struct {
    line_reader lines;
    char separator;
    uint64_t first_line; /* of the rows, after any titles and labels */
    csv_row row;
    uint64_t cut_line; /* the file stops in the middle of this line, which is left out; or 0 */

    /* The shape of the row before, against which a last line with no ending is judged. */
    size_t usual_cells;
    size_t usual_exponent; /* characters from the E of its last cell */
    bool usually_filled;   /* its last cell was not empty */
    bool may_end_empty;    /* the caller sets this if rows differ in that */
} csv_reader;

bool csv_rewind(csv_reader *self, failure *error);
/* The next row that is neither blank, nor a comment, nor cut off by the end of the file. */
source_status csv_next(csv_reader *self, failure *error);
/* Consumes rows that the caller has read by itself, from lines_peek_buffered. Each is so many
 * bytes and cells, and ends in a digit. */
void csv_pass_over(csv_reader *self, size_t rows, size_t row_bytes, size_t cells);
/* Fails unless the row has `least` cells, and nothing after `most`. */
bool csv_check_width(const csv_reader *self, size_t least, size_t most, failure *error);
/* Closes the stream too. */
void csv_close(csv_reader *self);

#endif
