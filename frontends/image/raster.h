/* An image in memory. */
#ifndef OLEDSIM_IMAGE_RASTER_H
#define OLEDSIM_IMAGE_RASTER_H

#include "base/failure.h"
#include "oledsim.h"

enum { RASTER_CHANNELS = 3, RASTER_WHITE = 0xFFFFFF, RASTER_MAX_PIXELS = 100 * 1000 * 1000 };

typedef struct {
    int width, height;
    uint8_t *rgb; /* sRGB triples, top row first, without padding */
} raster;

/* All black. */
bool raster_create(raster *image, int width, int height, failure *error);
/* The same for a size that the file `name` gives, which is refused if it is absurd. */
bool raster_create_for(const char *name, int64_t width, int64_t height, raster *image,
                       failure *error);
/* Harmless on a zeroed struct. */
void raster_free(raster *image);

uint8_t *raster_at(const raster *image, int x, int y);
/* Colours are 0xRRGGBB. */
uint32_t raster_colour(const raster *image, int x, int y);
void raster_set(raster *image, int x, int y, uint32_t colour);
/* Clipped to the image. */
void raster_fill(raster *image, int x, int y, int width, int height, uint32_t colour);
/* The strongest channel, so that pure blue is as bright as white. */
int colour_brightness(uint32_t colour);

/* Turns the image clockwise by a multiple of 90 degrees, which may be negative. */
bool raster_turn(raster *image, int degrees, failure *error);

/* How to photograph a panel. */
typedef struct {
    const oledsim_module *module;
    int scale;
    int rotation; /* degrees clockwise */
} camera;

/* For the panel as it is mounted. It holds until the panel is destroyed. */
camera camera_for(const oledsim *sim, int scale);
void camera_image_size(const camera *self, int *width, int *height);
/* Renders a frame of light into `image`, which is zeroed or is an earlier image whose memory may be
 * reused. A NULL frame, as a failed call gives, is reported as a lack of memory. */
bool camera_shoot(const camera *self, const oledsim_frame *light, raster *image, failure *error);

#endif
