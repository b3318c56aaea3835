/* Portable bitmaps, in which 1 is a lit dot. */
#ifndef OLEDSIM_IMAGE_PBM_FILE_H
#define OLEDSIM_IMAGE_PBM_FILE_H

#include "base/failure.h"
#include "oledsim.h"

void pbm_write(FILE *out, const oledsim_picture *picture);
bool pbm_recognise(const uint8_t *bytes, size_t size);
/* Reads P1 or P4. `name` is for messages. */
bool pbm_parse(const char *name, const uint8_t *bytes, size_t size, oledsim_picture *picture,
               failure *error);

#endif
