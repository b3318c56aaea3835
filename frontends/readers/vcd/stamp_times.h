/* The times of many time stamps at once. */
#ifndef OLEDSIM_READERS_VCD_STAMP_TIMES_H
#define OLEDSIM_READERS_VCD_STAMP_TIMES_H

#include "readers/vcd/timescale.h"

typedef struct {
    const char *text;
    const uint32_t *offsets; /* of each # */
    size_t count;
    size_t digits; /* that each is expected to have */
} stamp_run;

/* Converts stamps for as long as each is just so many digits and is in range, and gives their
 * number. */
size_t stamp_times(const timescale *scale, stamp_run run, oledsim_time *times);
/* The same without vector instructions. */
size_t stamp_times_portable(const timescale *scale, stamp_run run, oledsim_time *times);

#endif
