/* What a table's columns hold, for where their labels do not say. */
#ifndef OLEDSIM_READERS_CSV_COLUMN_SCAN_H
#define OLEDSIM_READERS_CSV_COLUMN_SCAN_H

#include "readers/csv/rows.h"

#define SCAN_ROWS 4096

typedef struct {
    bool has_low, has_high, has_unknown; /* logic levels */
    uint64_t other_numbers;              /* than 0 and 1 */
    bool has_fraction, has_date, has_text;
    bool falls; /* a number is below the one before it */
    uint64_t numbers, rises;
    double first, last;
    uint64_t divisor; /* of all the whole numbers */
} column_facts;

/* Reads SCAN_ROWS rows, and on for as long as a column that is `in_doubt` could still turn out
 * to hold either volts or levels. `facts` starts zeroed. */
bool scan_columns(csv_reader *in, size_t column_count, const bool *in_doubt, column_facts *facts,
                  failure *error);

static inline bool column_has_values(const column_facts *facts)
{
    return facts->has_low || facts->has_high || facts->has_unknown || facts->numbers > 0;
}

/* One stray 2 among a channel's 0s and 1s is a fault, and does not make them volts. */
static inline bool column_holds_volts(const column_facts *facts)
{
    return facts->other_numbers > (facts->has_high && !facts->has_fraction);
}

/* It only goes up, and not just once as a logic level can. */
static inline bool column_counts_up(const column_facts *facts)
{
    return facts->has_date ||
           (facts->other_numbers > 0 && !facts->falls && 2 * facts->rises >= facts->numbers);
}

#endif
