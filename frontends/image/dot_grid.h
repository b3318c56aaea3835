/* Where the dots of a module lie in an image, and what colour each has there. */
#ifndef OLEDSIM_IMAGE_DOT_GRID_H
#define OLEDSIM_IMAGE_DOT_GRID_H

#include "image/raster.h"

/* In sRGB steps. Nothing darker counts as lit, so that a blank picture stays blank. */
enum { DIMMEST_LIT = 40 };

typedef struct {
    int left, top, width, height;
} pixel_box;

typedef struct {
    pixel_box box;
    int columns, rows; /* of dots */
    /* If set, the box holds a photograph of this module at this scale, perhaps resized. Otherwise
     * the dots divide it evenly. */
    const oledsim_module *photographed;
    int scale;
} dot_grid;

/* Makes an image with one pixel for each dot, from the middle of its cell. */
bool dot_grid_sample(const dot_grid *grid, const raster *image, raster *dots, failure *error);
/* A dot of 1-bit glass is lit if it is brighter than this: half as bright as the brightest. */
int dot_grid_lit_threshold(const dot_grid *grid, const raster *image);

typedef enum {
    /* The middle half of every cell shows one thing. That allows for blurred edges, but proves
     * little where a cell is only two or three pixels wide. */
    FIT_LOOSE,
    /* So does the rest of the cell, or else it is dark, as a gap between dots is. */
    FIT_SHARP
} grid_fit;

/* One thing is, on 1-bit glass, lit or unlit, and on any other glass one colour. */
bool dot_grid_fits(const dot_grid *grid, const raster *image, bool is_monochrome, grid_fit fit);
/* Whether some dot differs from those on both sides of it, so that no coarser grid would fit. */
bool dot_grid_has_fine_detail(const dot_grid *grid, const raster *image);

/* Equal but for the rounding that an editor may bring. */
bool colours_are_alike(uint32_t a, uint32_t b);

#endif
