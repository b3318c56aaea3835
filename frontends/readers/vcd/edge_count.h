/* A pass over a VCD's body that counts the changes of every signal. */
#ifndef OLEDSIM_READERS_VCD_EDGE_COUNT_H
#define OLEDSIM_READERS_VCD_EDGE_COUNT_H

#include "readers/vcd/changes.h"

/* A signal's first value is no change, nor is a repeat, nor a pulse of no width. */
bool edges_count(word_reader *words, const vcd_header *header, uint64_t *edges, oledsim_time *end,
                 failure *error);

#endif
