/* Which columns of a table of samples are which channels. */
#ifndef OLEDSIM_READERS_CSV_TABLE_LAYOUT_H
#define OLEDSIM_READERS_CSV_TABLE_LAYOUT_H

#include "readers/csv/time_base.h"
#include "readers/shared/channel_list.h"

typedef struct {
    size_t column;
    unsigned radix; /* not 0 if the channel is one bit of a word */
    unsigned bit;
    double volts_per_unit, first_volts;
} channel_place;

typedef struct {
    time_base times;
    channel_list channels;
    channel_place places[LIMIT_CHANNELS];
    size_t least_cells, most_cells; /* of a row */
} table_layout;

/* Reads the labels and the first rows, and describes the table in `described`. The layout starts
 * zeroed; free its channels even on failure. */
bool layout_read(table_layout *self, csv_reader *in, wave *described, failure *error);

#endif
