/* One pass over a VCD's body, which turns the changes of the tapped signals into samples. */
#ifndef OLEDSIM_READERS_VCD_SAMPLER_H
#define OLEDSIM_READERS_VCD_SAMPLER_H

#include "readers/vcd/changes.h"

typedef struct sampler sampler;

/* A block is handed over at this size, which the last batch of words may overshoot. */
#define BLOCK_SAMPLES 8192
#define BLOCK_ROOM (BLOCK_SAMPLES + SCAN_ENOUGH)
/* Or with this many marks. Pulses of no width may take half of them, and any more are left out. */
#define BLOCK_MARKS 64

typedef struct {
    source_status status; /* SOURCE_READY if count is not 0 */
    failure error;
    oledsim_time read_until;
    uint64_t cut_line; /* as in wave */
    double progress;
    bool has_volts;
    size_t count, mark_count;
    wave_mark marks[BLOCK_MARKS];
    oledsim_sample samples[BLOCK_ROOM];
    float volts[BLOCK_ROOM][WAVE_LANES];
} sample_block;

sampler *sampler_start(word_reader *words, const vcd_header *header, const wave_tap *taps,
                       size_t tap_count, uint32_t fixed, failure *error);
void sampler_fill(sampler *self, sample_block *block);
void sampler_free(sampler *self);

#endif
