/* Value change dumps (IEEE 1364, clause 18). */
#ifndef OLEDSIM_READERS_VCD_VCD_H
#define OLEDSIM_READERS_VCD_VCD_H

#include "base/stream.h"
#include "base/wave.h"

/* Whether a file that starts with these bytes is one. Call stream_as_text first. */
bool vcd_sniff(const char *bytes, size_t size);

/* Takes over a stream that is at its start, and closes it on failure too. */
wave *vcd_open(stream *in, failure *error);
/* Obeys --tick, which replaces the $timescale. Call it before the first pass. Either may be NULL.
 */
void vcd_apply_tick(wave *dump, const source_options *options);

#endif
