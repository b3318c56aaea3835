/* One pass over a VCD's body, which turns the changes of the tapped signals into samples. */
#ifndef OLEDSIM_READERS_VCD_SAMPLER_H
#define OLEDSIM_READERS_VCD_SAMPLER_H

#include "readers/shared/read_ahead.h"
#include "readers/vcd/changes.h"

typedef struct sampler sampler;

sampler *sampler_start(word_reader *words, const vcd_header *header, const wave_tap *taps,
                       size_t tap_count, uint32_t fixed, failure *error);
void sampler_fill(sampler *self, sample_block *block);
void sampler_free(sampler *self);

#endif
