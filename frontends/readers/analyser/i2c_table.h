/* An I2C analyser's table as a source of bytes. It has no edges, so timing is not measured. */
#ifndef OLEDSIM_READERS_ANALYSER_I2C_TABLE_H
#define OLEDSIM_READERS_ANALYSER_I2C_TABLE_H

#include "readers/analyser/analyser_rows.h"

/* Takes the lines, which have just given the header, and their stream, even on failure. The
 * options may be NULL. */
source *i2c_table_open(line_reader lines, const analyser_header *header,
                       const source_options *options, failure *error);

#endif
