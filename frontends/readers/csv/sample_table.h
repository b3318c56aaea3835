/* A table with a column for each channel, from a logic analyser or an oscilloscope. */
#ifndef OLEDSIM_READERS_CSV_SAMPLE_TABLE_H
#define OLEDSIM_READERS_CSV_SAMPLE_TABLE_H

#include "base/lines.h"
#include "base/wave.h"

/* Takes the stream, at its start, even on failure. If it is NULL, fails without a new message. */
wave *sample_table_open(stream *in, failure *error);

#endif
