/* Finds the reader for an input, and opens it. */
#ifndef OLEDSIM_READERS_CHOOSE_H
#define OLEDSIM_READERS_CHOOSE_H

#include "readers/reader.h"

/* All of oledsim's readers, from list.c. It ends with NULL. */
extern const format_reader *const format_readers[];

/* Opens the input with the best of `readers`, and returns that one. NULL on failure, as when none
 * knows the format. It takes over the stream, even on failure. */
const format_reader *readers_open(const format_reader *const *readers, reader_input input,
                                  opened_input *opened, failure *error);

#endif
