#include "image/raster.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

bool raster_create(raster *image, int width, int height, failure *error)
{
    image->width = width;
    image->height = height;
    image->rgb = calloc((size_t)width * (size_t)height, RASTER_CHANNELS);
    return image->rgb != NULL || fail_memory(error);
}

bool raster_create_for(const char *name, int64_t width, int64_t height, raster *image,
                       failure *error)
{
    if (width < 1 || height < 1 || width > RASTER_MAX_PIXELS / height) {
        fail(error, "%s: the header gives a size of %" PRId64 " x %" PRId64 " pixels", name, width,
             height);
        return fail_hint(error, "a picture of 1 to %d million pixels", RASTER_MAX_PIXELS / 1000000);
    }
    return raster_create(image, (int)width, (int)height, error);
}

void raster_free(raster *image)
{
    free(image->rgb);
    *image = (raster){0};
}

uint8_t *raster_at(const raster *image, int x, int y)
{
    return image->rgb + ((size_t)y * (size_t)image->width + (size_t)x) * RASTER_CHANNELS;
}

uint32_t raster_colour(const raster *image, int x, int y)
{
    const uint8_t *pixel = raster_at(image, x, y);
    return (uint32_t)pixel[0] << 16 | (uint32_t)pixel[1] << 8 | pixel[2];
}

void raster_set(raster *image, int x, int y, uint32_t colour)
{
    uint8_t *pixel = raster_at(image, x, y);
    pixel[0] = (uint8_t)(colour >> 16);
    pixel[1] = (uint8_t)(colour >> 8);
    pixel[2] = (uint8_t)colour;
}

void raster_fill(raster *image, int x, int y, int width, int height, uint32_t colour)
{
    for (int row = y > 0 ? y : 0; row < y + height && row < image->height; row++) {
        for (int column = x > 0 ? x : 0; column < x + width && column < image->width; column++) {
            raster_set(image, column, row, colour);
        }
    }
}

int colour_brightness(uint32_t colour)
{
    int red = (int)(colour >> 16);
    int green = (int)(colour >> 8 & 0xFF);
    int blue = (int)(colour & 0xFF);
    int stronger = red > green ? red : green;
    return stronger > blue ? stronger : blue;
}

bool raster_turn(raster *image, int degrees, failure *error)
{
    int quarters = (degrees / 90 % 4 + 4) % 4;
    if (quarters == 0) {
        return true;
    }
    bool is_sideways = quarters != 2;
    raster turned;
    if (!raster_create(&turned, is_sideways ? image->height : image->width,
                       is_sideways ? image->width : image->height, error)) {
        return false;
    }
    for (int y = 0; y < image->height; y++) {
        int rows_below = image->height - 1 - y;
        for (int x = 0; x < image->width; x++) {
            int columns_after = image->width - 1 - x;
            const int new_x[] = {x, rows_below, columns_after, y};
            const int new_y[] = {y, x, rows_below, columns_after};
            memcpy(raster_at(&turned, new_x[quarters], new_y[quarters]), raster_at(image, x, y),
                   RASTER_CHANNELS);
        }
    }
    raster_free(image);
    *image = turned;
    return true;
}

camera camera_for(const oledsim *sim, int scale)
{
    return (camera){oledsim_get_config(sim)->module, scale, oledsim_get_rotation(sim)};
}

void camera_image_size(const camera *self, int *width, int *height)
{
    bool is_sideways = self->rotation % 180 != 0;
    oledsim_render_size(self->module, self->scale, is_sideways ? height : width,
                        is_sideways ? width : height);
}

bool camera_shoot(const camera *self, const oledsim_frame *light, raster *image, failure *error)
{
    int width = 0;
    int height = 0;
    oledsim_render_size(self->module, self->scale, &width, &height);
    if (image->rgb == NULL || image->width != width || image->height != height) {
        raster_free(image);
        if (!raster_create(image, width, height, error)) {
            return false;
        }
    }
    size_t stride = (size_t)width * RASTER_CHANNELS;
    if (!oledsim_render_frame(self->module, light, self->scale, image->rgb, stride)) {
        return fail_memory(error);
    }
    return raster_turn(image, self->rotation, error);
}
