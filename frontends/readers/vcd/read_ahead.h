/* Runs a sampler in a thread of its own, a few blocks ahead of whoever takes them. */
#ifndef OLEDSIM_READERS_VCD_READ_AHEAD_H
#define OLEDSIM_READERS_VCD_READ_AHEAD_H

#include "readers/vcd/sampler.h"

typedef struct read_ahead read_ahead;

/* NULL if no thread can be had, which leaves the sampler as it was. */
read_ahead *read_ahead_start(sampler *pass);
/* The block holds until the next call. The one that ends or fails the pass is given for ever. */
const sample_block *read_ahead_next(read_ahead *self);
void read_ahead_stop(read_ahead *self);

#endif
