/* The few colours that best stand for every photograph of one module. */
#ifndef OLEDSIM_IMAGE_PALETTE_H
#define OLEDSIM_IMAGE_PALETTE_H

#include "image/raster.h"

enum { PALETTE_COLOURS = 255, PALETTE_SLOTS = 1 << 16 };

typedef struct {
    uint32_t colours[PALETTE_COLOURS]; /* 0xRRGGBB; the first is black */
    uint32_t known[PALETTE_SLOTS];     /* recent look-ups, as colour << 8 | index */
} palette;

bool palette_choose(palette *self, const camera *view, failure *error);
/* Gives each pixel of the image its nearest colour. */
void palette_apply(palette *self, const raster *image, uint8_t *indices);

#endif
