/* The edges around one finding, and their drawing. */
#ifndef OLEDSIM_REPORT_WAVEFORM_CLIP_H
#define OLEDSIM_REPORT_WAVEFORM_CLIP_H

#include <stdio.h>

#include "oledsim.h"

typedef struct {
    oledsim_time time;
    uint32_t pins, analog_pins;
    float volts[OLEDSIM_PIN_COUNT];
} wave_point;

typedef struct {
    oledsim_occurrence place;
    oledsim_time begin, end; /* what to draw; points[0] gives the levels at `begin` if known */
    bool thinned;            /* only the edges of the pins involved are all there */
    size_t count;
    wave_point points[];
} waveform_clip;

/* Whether the place is about an interval: detail[0] is then its length and detail[1] its limit. */
bool place_has_interval(const oledsim_occurrence *place);
/* The pins that the place is about, or 0 if it names none. */
uint32_t place_pins(const oledsim_occurrence *place);

void waveform_write_svg(const waveform_clip *clip, const oledsim_config *config, FILE *out);

#endif
