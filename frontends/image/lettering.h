/* Captions for images that must be made where no font is installed. */
#ifndef OLEDSIM_IMAGE_LETTERING_H
#define OLEDSIM_IMAGE_LETTERING_H

#include "image/raster.h"

enum { LETTERING_HEIGHT = 14 };

/* Letters, which are drawn as capitals, and digits; anything else is a space. Returns the x at
 * which the text ends. */
int lettering_draw(raster *image, int x, int y, uint32_t colour, const char *text);

#endif
