#include "sim/optics/colour.h"

#include <math.h>

/* IEC 61966-2-1. */
static const double xyz_to_rgb[OPTICS_CHANNELS][3] = {
    {3.2406, -1.5372, -0.4986},
    {-0.9689, 1.8758, 0.0415},
    {0.0557, -0.2040, 1.0570},
};

static const float brightest_level = 4;

optics_rgb optics_tint(oledsim_colour colour)
{
    double z = 1 - colour.x - colour.y;
    if (!(colour.x >= 0 && colour.y > 0 && z >= -1e-9)) {
        return (optics_rgb){{1, 1, 1}};
    }
    double linear[OPTICS_CHANNELS];
    double strongest = 0;
    for (int c = 0; c < OPTICS_CHANNELS; c++) {
        const double *row = xyz_to_rgb[c];
        linear[c] = fmax(0, row[0] * colour.x + row[1] * colour.y + row[2] * z);
        strongest = fmax(strongest, linear[c]);
    }
    /* In a dark room the eye takes a nearly white glass for its white. A pure colour stays pure. */
    double adaptation = fmin(fmin(linear[0], linear[1]), linear[2]) / strongest;
    optics_rgb tint;
    for (int c = 0; c < OPTICS_CHANNELS; c++) {
        tint.channel[c] = (float)(adaptation + (1 - adaptation) * linear[c] / strongest);
    }
    return tint;
}

/* Drivers span 50:1, so the curve is a film's: a lifted toe keeps the dimmest readable, and a
 * shoulder leaves room above the typical level, where a dot pales and its halo grows. */
optics_exposure optics_expose(optics_rgb tint, float level)
{
    float dose = powf(fminf(fmaxf(level, 0), brightest_level), 0.75F);
    float face = 1 - expf(-1.85F * dose);
    float paling = 0.3F * dose * dose * dose / (dose * dose * dose + 10);
    optics_exposure exposure;
    for (int c = 0; c < OPTICS_CHANNELS; c++) {
        exposure.face.channel[c] = face * (tint.channel[c] + paling * (1 - tint.channel[c]));
        exposure.scatter.channel[c] = dose * tint.channel[c];
    }
    return exposure;
}

/* Here the levels are the picture, so the curve is straight but for its shoulder. It bends all
 * three channels alike, which keeps the hue. */
optics_exposure optics_expose_shade(optics_rgb light)
{
    static const float slope = 1.5F;
    float strongest = 0;
    for (int c = 0; c < OPTICS_CHANNELS; c++) {
        float level = light.channel[c] > 0 ? light.channel[c] : 0;
        light.channel[c] = level < brightest_level ? level : brightest_level;
        strongest = light.channel[c] > strongest ? light.channel[c] : strongest;
    }
    float gain = slope / sqrtf(1 + slope * slope * strongest * strongest);
    optics_exposure exposure;
    for (int c = 0; c < OPTICS_CHANNELS; c++) {
        exposure.face.channel[c] = gain * light.channel[c];
        /* Such pictures are lit all over, and the full glow would wash them out. */
        exposure.scatter.channel[c] = 0.5F * exposure.face.channel[c];
    }
    return exposure;
}

void optics_encoder_init(optics_encoder *encoder)
{
    int step = 0;
    for (int code = 0; code <= UINT8_MAX; code++) {
        double edge = (code + 0.5) / UINT8_MAX;
        double linear = edge <= 0.04045 ? edge / 12.92 : pow((edge + 0.055) / 1.055, 2.4);
        for (; step <= OPTICS_LINEAR_STEPS && step < linear * OPTICS_LINEAR_STEPS; step++) {
            encoder->code[step] = (uint8_t)code;
        }
    }
}

void optics_encode(const optics_encoder *encoder, const float *linear, size_t count, uint8_t *srgb)
{
    for (size_t i = 0; i < count; i++) {
        int step = (int)(linear[i] * OPTICS_LINEAR_STEPS);
        srgb[i] = encoder->code[step < OPTICS_LINEAR_STEPS ? step : OPTICS_LINEAR_STEPS];
    }
}
