/* A table with a column for each channel, from a logic analyser or an oscilloscope. */
#ifndef OLEDSIM_READERS_CSV_SAMPLE_TABLE_H
#define OLEDSIM_READERS_CSV_SAMPLE_TABLE_H

#include "base/lines.h"
#include "base/wave.h"

/* Takes the lines, at their start, and their stream, even on failure. */
wave *sample_table_open(line_reader lines, failure *error);

#endif
