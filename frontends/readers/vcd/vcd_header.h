/* Everything in a VCD before its first value. */
#ifndef OLEDSIM_READERS_VCD_VCD_HEADER_H
#define OLEDSIM_READERS_VCD_VCD_HEADER_H

#include "readers/vcd/net_table.h"
#include "readers/vcd/origin.h"
#include "readers/vcd/timescale.h"

typedef struct {
    wave_signal *signals;
    size_t signal_count;
    net_table nets;
    timescale scale;
    bool timeless;
    vcd_writer writer;
    word_place body;
} vcd_header;

/* Free the header whether or not this succeeds. */
bool header_read(vcd_header *header, word_reader *words, failure *error);
void header_free(vcd_header *header);

/* Whether the word opens one of the standard's declarations. */
bool header_is_keyword(word candidate);

#endif
