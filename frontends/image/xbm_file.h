/* X bitmaps: the C arrays that u8g2 and Adafruit GFX draw, in which 1 is a lit dot. */
#ifndef OLEDSIM_IMAGE_XBM_FILE_H
#define OLEDSIM_IMAGE_XBM_FILE_H

#include "image/raster.h"

bool xbm_recognise(const uint8_t *bytes, size_t size);
/* A 1 comes out white. `name` is for messages. The caller frees the image. */
bool xbm_decode(const char *name, const uint8_t *bytes, size_t size, raster *image, failure *error);

#endif
