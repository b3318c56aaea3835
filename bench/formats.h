/* The file formats in which the benchmark's traffic is written. */
#ifndef OLEDSIM_BENCH_FORMATS_H
#define OLEDSIM_BENCH_FORMATS_H

#include <stdio.h>

#include "traffic.h"

#define SAMPLE_PERIOD (25 * OLEDSIM_NS) /* of the logic analyser */
#define MAX_WIRES 5
#define BUSY_SIGNALS 1000
#define SAL_CHUNK_BYTES 4096

typedef struct {
    const char *name;
    uint32_t pin;
} named_wire;

/* One wire of a .sal: chunks, each of which lists how many samples each level lasts. */
typedef struct {
    FILE *file;
    uint64_t chunk_count;
    uint64_t chunk_begin, last_edge; /* sample numbers */
    bool begins_high;
    size_t size;
    uint8_t runs[SAL_CHUNK_BYTES];
} sal_channel;

typedef struct {
    const named_wire *wires;
    int wire_count;
    oledsim_sample last;

    int busy_count;
    uint64_t random;
    bool busy_level[BUSY_SIGNALS];

    sal_channel channels[MAX_WIRES];
} capture_writer;

void writer_choose_wires(capture_writer *out, bool is_i2c);

typedef struct {
    void (*begin)(capture_writer *out);
    /* These two are as in `traffic`, with the writer as their context. */
    void (*on_sample)(void *context, oledsim_sample sample);
    void (*on_transfer)(bool is_data, const uint8_t *bytes, size_t count);
    void (*end)(capture_writer *out, oledsim_sample last);
} capture_format;

extern const capture_format vcd_format, busy_vcd_format, csv_format, raw_format, sal_format,
    script_format;

#endif
