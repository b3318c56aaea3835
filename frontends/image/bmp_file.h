/* Windows bitmaps, as paint programs and emulators save them. */
#ifndef OLEDSIM_IMAGE_BMP_FILE_H
#define OLEDSIM_IMAGE_BMP_FILE_H

#include "image/raster.h"

bool bmp_recognise(const uint8_t *bytes, size_t size);
/* Any depth, plain or run-length coded. `name` is for messages. The caller frees the image. */
bool bmp_decode(const char *name, const uint8_t *bytes, size_t size, raster *image, failure *error);

#endif
