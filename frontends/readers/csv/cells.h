/* The values in a table's cells. */
#ifndef OLEDSIM_READERS_CSV_CELLS_H
#define OLEDSIM_READERS_CSV_CELLS_H

#include "readers/csv/rows.h"

typedef enum { LEVEL_LOW, LEVEL_HIGH, LEVEL_X, LEVEL_Z, NOT_A_LEVEL } cell_level;

cell_level cell_to_level(const char *cell);
/* With a decimal point or a decimal comma. */
bool cell_to_number(const char *cell, double *number);
/* Empty, or NaN. */
bool cell_is_missing(const char *cell);
bool cell_is_date(const char *cell);

typedef struct {
    int exponent; /* a number counts 10^exponent ps */
    bool has_epoch;
    int64_t epoch; /* ISO 8601 dates count from the whole second of the first */
} time_format;

/* A number or a date in the reader's current row. */
bool cell_to_time(const csv_reader *in, size_t column, time_format *format, oledsim_time *time,
                  failure *error);
/* The power of ten, in ps, of a time's last written digit. */
int cell_time_place(const char *cell, const time_format *format);
/* Fails if a row's time is before that of the row above it. */
bool cell_check_order(const csv_reader *in, oledsim_time previous, oledsim_time time,
                      failure *error);

#endif
