/* An image in memory. */
#ifndef OLEDSIM_IMAGE_RASTER_H
#define OLEDSIM_IMAGE_RASTER_H

#include "base/failure.h"
#include "oledsim.h"

enum { RASTER_CHANNELS = 3 };

typedef struct {
    int width, height;
    uint8_t *rgb; /* sRGB triples, top row first, without padding */
} raster;

/* All black. */
bool raster_create(raster *image, int width, int height, failure *error);
/* Harmless on a zeroed struct. */
void raster_free(raster *image);
uint8_t *raster_at(const raster *image, int x, int y);
/* As 0xRRGGBB, like the colour below. */
uint32_t raster_colour(const raster *image, int x, int y);
/* Clipped to the image. */
void raster_fill(raster *image, int x, int y, int width, int height, uint32_t colour);

/* Renders into `image`, which is zeroed or is an earlier image whose memory may be reused. */
bool raster_photograph(raster *image, const oledsim_module *module, const oledsim_light *light,
                       int scale, failure *error);

/* Whether two lights of one glass would look the same. */
bool light_matches(const oledsim_light *a, const oledsim_light *b);

#endif
