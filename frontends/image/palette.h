/* The few colours of a GIF that best stand for many. */
#ifndef OLEDSIM_IMAGE_PALETTE_H
#define OLEDSIM_IMAGE_PALETTE_H

#include "image/raster.h"

enum { PALETTE_COLOURS = 255, PALETTE_SLOTS = 1 << 16 };

typedef struct {
    uint32_t colour, pixels;
    int distance; /* to the nearest colour chosen so far */
    float weight;
} palette_candidate;

typedef struct {
    uint32_t colours[PALETTE_COLOURS];           /* 0xRRGGBB; the first is black */
    uint32_t known[PALETTE_SLOTS];               /* recent look-ups, as colour << 8 | index */
    palette_candidate candidates[PALETTE_SLOTS]; /* a hash table of what has been offered */
} palette;

/* A palette begins zeroed. Offer it pixels, and then let it choose, which forgets the offers. */
void palette_offer(palette *self, uint32_t colour);
void palette_choose(palette *self);
/* Chooses one palette for every photograph of a glass that has one colour, or two bands. */
bool palette_choose_for_glass(palette *self, const camera *view, failure *error);
/* The index of the nearest colour. */
uint8_t palette_index(palette *self, uint32_t colour);

#endif
