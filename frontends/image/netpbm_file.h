/* PBM, PGM and PPM: a short text header, then the samples. In a PBM, 1 is a lit dot. */
#ifndef OLEDSIM_IMAGE_NETPBM_FILE_H
#define OLEDSIM_IMAGE_NETPBM_FILE_H

#include "image/image.h"
#include "image/raster.h"

/* The format that holds these levels exactly: IMAGE_PBM, IMAGE_PGM or IMAGE_PPM. */
image_format netpbm_format_for(const oledsim_frame *levels);
/* Writes P4, P5 with maxval 15 or P6 with maxval 63. A PGM cannot hold a frame of three channels.
 */
void netpbm_write(FILE *out, image_format format, const oledsim_frame *levels);

bool netpbm_recognise(const uint8_t *bytes, size_t size);
/* Reads P1 to P6, stretching the samples to 8 bits, and gives the file's own highest value in
 * *maxval. `name` is for messages. The caller frees the image. */
bool netpbm_decode(const char *name, const uint8_t *bytes, size_t size, raster *image, int *maxval,
                   failure *error);

#endif
