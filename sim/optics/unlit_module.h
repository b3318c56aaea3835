/* The module with no dot lit: its glass, edge, chip and flex, under a dim room light. */
#ifndef OLEDSIM_OPTICS_UNLIT_MODULE_H
#define OLEDSIM_OPTICS_UNLIT_MODULE_H

#include "sim/optics/colour.h"
#include "sim/optics/geometry.h"

enum { OPTICS_MAX_PATCHES = 48 };

typedef struct {
    int left, top, right, bottom; /* pixels; the last two are outside it */
    optics_rgb colour;
    float gloss; /* how much of the room it mirrors */
} optics_patch;

typedef struct {
    int width, height;
    int count;
    optics_patch patches[OPTICS_MAX_PATCHES]; /* back to front */
    float *sheen; /* width + height values: the reflection, along the diagonal */
} unlit_module;

/* `sheen` is the caller's memory. */
void unlit_module_init(unlit_module *glass, const optics_geometry *geometry, float *sheen);
/* Fills one row of pixels with RGB triples. */
void unlit_module_row(const unlit_module *glass, int y, float *row);

#endif
