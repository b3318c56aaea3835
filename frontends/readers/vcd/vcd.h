/* Value change dumps (IEEE 1364, clause 18). */
#ifndef OLEDSIM_READERS_VCD_VCD_H
#define OLEDSIM_READERS_VCD_VCD_H

#include "base/stream.h"
#include "base/wave.h"

/* Whether a file that starts with these bytes is one. Call stream_as_text first. */
bool vcd_sniff(const char *bytes, size_t size);

/* Takes over a stream that is at its start, and closes it on failure too. */
wave *vcd_open(stream *in, failure *error);
/* Gives the changes of a dump whose header is stored apart from them. `codes` lists the identifier
 * codes of the nets that are needed, each followed by a space; NULL means all. */
typedef stream *vcd_body_opener(blob *file, const char *codes, failure *error);
/* From here on, each pass reads only the nets that it needs, from this file. */
void vcd_read_body_from(wave *dump, blob *file, vcd_body_opener *open_body);

/* Obeys --tick, which replaces the $timescale. Call it before the first pass. Either may be NULL.
 */
void vcd_apply_tick(wave *dump, const source_options *options);

#endif
