/* The files of logic analysers and oscilloscopes, told apart by content. docs/captures.md describes
 * them. Each opener takes the stream, at its start, and closes it even on failure. */
#ifndef OLEDSIM_READERS_FORMATS_H
#define OLEDSIM_READERS_FORMATS_H

#include "base/stream.h"
#include "base/wave.h"

#define FORMATS_SNIFF_BYTES 16384 /* show the sniffers this much, or the whole file */

/* Before stream_as_text: a ZIP archive (.sr, .dsl, .sal) or one of Saleae's binary files; or
 * what formats_open_binary will refuse by name, such as xz. */
bool formats_sniff_binary(stream_window head);
/* `path` is as the user gave it: a Saleae export's other channels are looked for beside it. */
wave *formats_open_binary(stream *in, const char *path, failure *error);
/* A directory, which must hold a Saleae binary export. */
wave *formats_open_folder(const char *path, failure *error);

/* After stream_as_text: a table of samples or of decoded bytes. Ask after vcd_sniff. It is false
 * for a bus script, even one with commas between its bytes. */
bool formats_sniff_table(stream_window head);

/* Exactly one is set. */
typedef struct {
    wave *signals;
    source *bytes; /* an I2C analyser's table, ready to play */
} opened_table;

/* Only `bytes` uses the options. They may be NULL if it will not be played. */
bool formats_open_table(stream *in, const source_options *options, opened_table *table,
                        failure *error);

/* For binary data that no sniffer claims, such as a Logic 1.x export, which has no magic: says what
 * can be read and how to export it. Returns false. */
bool formats_refuse_binary(const char *name, failure *error);

#endif
