/* What the readers of pasted text share (docs/pasted-text.md). Each turns its lines into traffic.
 * This plays that as bytes without edges, on a bus that suits it. */
#ifndef OLEDSIM_READERS_PASTE_PASTE_H
#define OLEDSIM_READERS_PASTE_PASTE_H

#include "base/lines.h"
#include "readers/paste/traffic.h"
#include "readers/reader.h"

#define PASTE_ADVICE                                                                               \
    "write the bytes as a bus script, with lines like `cmd AE 8D 14 AF` and `data FF*128`"

/* Reads all the lines, and sets out->reading. */
typedef bool paste_parser(line_reader *lines, traffic *out, failure *error);

/* A reader's `open`. `format` must be a constant. */
bool paste_open(const reader_input *input, const char *format, paste_parser *parse,
                opened_input *opened, failure *error);

/* For probes: how many lines of the head pass the test, which may change them. It is 0 for a file
 * that is named like a bus script. */
size_t paste_count_lines(const reader_input *input, bool (*test)(char *line));

#endif
