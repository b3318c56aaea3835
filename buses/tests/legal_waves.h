/* Random waveforms that keep a printed table, with most intervals exactly at their limits. */
#ifndef OLEDSIM_BUSES_TESTS_LEGAL_WAVES_H
#define OLEDSIM_BUSES_TESTS_LEGAL_WAVES_H

#include "printed_tables.h"

typedef struct {
    wave *edges;
    char bytes[256];             /* as bytes_taken() should give them */
    oledsim_time shortest_pulse; /* coarser samples may lose a clock or a strobe */
} legal_wave;

legal_wave draw_legal_wave(const printed_table *table, uint64_t *seed);

#endif
