/* Finds a module's dots in a picture of any scale, with or without a border. */
#ifndef OLEDSIM_IMAGE_FIND_DOTS_H
#define OLEDSIM_IMAGE_FIND_DOTS_H

#include "image/dot_grid.h"

/* Makes an image with one pixel for each dot. A picture of some other glass gives its own number of
 * dots. The image must stand as the glass does before it is rotated. `name` is for messages. */
bool find_dots(const char *name, const raster *image, const oledsim_module *module, raster *dots,
               failure *error);

#endif
