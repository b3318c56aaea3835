/* The fast way through a logic analyser's table: rows that look like the one before them. */
#ifndef OLEDSIM_READERS_CSV_LIKE_ROWS_H
#define OLEDSIM_READERS_CSV_LIKE_ROWS_H

#include "base/wave.h"
#include "readers/csv/table_layout.h"

#define LIKE_ROW_WORDS 12
/* Four cells of one character, with their separators. */
#define LIKE_CELLS_PER_WORD 4

/* The tapped cells in eight bytes of a row. */
typedef struct {
    size_t offset;
    uint32_t pins[1 << LIKE_CELLS_PER_WORD]; /* by their levels, the first in the lowest bit */
} cell_group;

typedef struct {
    size_t length; /* with the line ending; 0 if there is no shape */
    size_t cell_count;
    uint64_t text[LIKE_ROW_WORDS], fixed_bits[LIKE_ROW_WORDS];
    size_t digits_end;       /* of the time */
    uint64_t digits_mask;    /* which of the eight bytes before that may vary */
    oledsim_time base, step; /* the time with zeros there, and the worth of its last digit */
    uint32_t other_pins;
    size_t group_count;
    cell_group groups[WAVE_LANES];
} row_shape;

/* Takes the shape of the line at the start of a text, if it is a time with a decimal point and then
 * only cells of 0 or 1. All the taps must be of such cells; `pins` gives the other lanes. */
void row_shape_learn(row_shape *self, const char *line, char separator, const table_layout *layout,
                     const wave_tap *taps, size_t tap_count, uint32_t pins);

/* Reads rows of that shape whose times rise after `after`, up to `room`, and gives their number. */
size_t row_shape_read(const row_shape *self, stream_window text, oledsim_time after,
                      oledsim_sample *rows, size_t room);

#endif
