/* Value change dumps (IEEE 1364, clause 18), and GTKWave's FST by way of its fst2vcd. */
#ifndef OLEDSIM_READERS_VCD_VCD_H
#define OLEDSIM_READERS_VCD_VCD_H

#include "base/stream.h"
#include "base/wave.h"

/* Whether a file that starts with these bytes is one. For a VCD, call stream_as_text first. */
bool vcd_sniff(const char *bytes, size_t size);
bool fst_sniff(const char *bytes, size_t size);

/* Each takes over a stream that is at its start, and closes it on failure too. */
wave *vcd_open(stream *in, failure *error);
wave *fst_open(stream *in, failure *error);

#endif
