/* What every workload carries: an initialisation, then random frames, on 4-wire SPI or I2C. It is
 * for an SSD1306, or in colour for an SSD1351. */
#ifndef OLEDSIM_BENCH_TRAFFIC_H
#define OLEDSIM_BENCH_TRAFFIC_H

#include "oledsim.h"

#define FRAME_WIDTH 128
#define FRAME_BYTES (FRAME_WIDTH * OLEDSIM_PAGES)
#define COLOUR_SIDE 128
#define COLOUR_FRAME_BYTES (2 * COLOUR_SIDE * COLOUR_SIDE)

typedef struct {
    bool is_colour, is_i2c;
    oledsim_time half_period; /* on I2C, a fifth of the period */
    oledsim_time frame_gap;
    void (*on_sample)(void *context, oledsim_sample sample);
    /* If set, this gets the bytes, and no edges are made for them. */
    void (*on_transfer)(bool is_data, const uint8_t *bytes, size_t count);
    void *context;

    oledsim_sample now;
    uint64_t random;
    uint8_t frame[COLOUR_FRAME_BYTES]; /* the last one sent */
} traffic;

/* Every edge falls on a multiple of half_period, if frame_gap is one. */
void traffic_begin(traffic *bus);
void traffic_frame(traffic *bus);

uint64_t next_random(uint64_t *state);

#endif
