/* PNG files: png_writer.c writes them, and png_reader.c reads them. */
#ifndef OLEDSIM_IMAGE_PNG_FILE_H
#define OLEDSIM_IMAGE_PNG_FILE_H

#include "image/image.h"
#include "image/raster.h"

/* A private chunk: a version byte, the CRC-32 of the pixels, and a PBM, PGM or PPM. The CRC disowns
 * the dots once an editor has changed the pixels. */
#define PNG_DOTS_CHUNK "olED"
#define PNG_DOTS_VERSION 1

uint32_t png_pixel_crc(const raster *image);

/* A photograph blurs whatever moves, so it may carry the exact levels too; `dots` may be NULL. */
bool png_file_write(const char *path, const raster *image, const oledsim_frame *dots,
                    failure *error);
bool png_file_encode(const raster *image, image_png *png, failure *error);

bool png_file_recognise(const uint8_t *bytes, size_t size);

/* The levels that a PNG carries, as netpbm_decode gives them. Empty if it carries none. */
typedef struct {
    raster image;
    int maxval;
} png_dots;

/* Any colour type; what is transparent comes out black. The caller frees both images. */
bool png_file_decode(const char *name, const uint8_t *bytes, size_t size, raster *image,
                     png_dots *dots, failure *error);

#endif
