/* What a header's free text tells of the program that wrote the file. */
#ifndef OLEDSIM_READERS_VCD_ORIGIN_H
#define OLEDSIM_READERS_VCD_ORIGIN_H

#include "base/wave.h"

typedef struct {
    wave_origin origin;
    double sample_period; /* ps, or 0 */
    const char *period_from;
    bool vivado_ila; /* times count samples, and names are paths with slashes */
} vcd_writer;

/* Each takes a section's words, joined by single spaces. */
void origin_note_version(vcd_writer *writer, const char *text);
void origin_note_comment(vcd_writer *writer, const char *text);

#endif
