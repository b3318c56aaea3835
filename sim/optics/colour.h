/* From a dot's colour and brightness to what a monitor shows. */
#ifndef OLEDSIM_OPTICS_COLOUR_H
#define OLEDSIM_OPTICS_COLOUR_H

#include "oledsim.h"

enum { OPTICS_CHANNELS = 3, OPTICS_LINEAR_STEPS = 4096 };

/* Linear light in sRGB's primaries; 1 is the monitor's white. */
typedef struct {
    float channel[OPTICS_CHANNELS];
} optics_rgb;

/* The nearest colour that a monitor has, with its strongest channel at 1. */
optics_rgb optics_tint(oledsim_colour colour);

/* A dot at one level of light: its face, and the light that it scatters in the glass. */
typedef struct {
    optics_rgb face, scatter;
} optics_exposure;

/* For 1-bit glass. */
optics_exposure optics_expose(optics_rgb tint, float level);
/* For grey and colour glass. `light` has the dot's level in each channel, times its tint. */
optics_exposure optics_expose_shade(optics_rgb light);

typedef struct {
    uint8_t code[OPTICS_LINEAR_STEPS + 1];
} optics_encoder;

void optics_encoder_init(optics_encoder *encoder);
/* Linear values, none negative, to sRGB bytes. */
void optics_encode(const optics_encoder *encoder, const float *linear, size_t count, uint8_t *srgb);

#endif
