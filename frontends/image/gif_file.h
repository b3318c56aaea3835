/* A looping GIF of one panel, written a frame at a time through giflib. */
#ifndef OLEDSIM_IMAGE_GIF_FILE_H
#define OLEDSIM_IMAGE_GIF_FILE_H

#include "base/failure.h"
#include "oledsim.h"

typedef struct gif_file gif_file;

/* The panel must outlive the file. */
gif_file *gif_file_open(const char *path, const oledsim *sim, int scale, failure *error);
/* `duration` is rounded down to hundredths of a second. */
bool gif_file_add(gif_file *self, const oledsim_frame *light, oledsim_time duration,
                  failure *error);
bool gif_file_commit(gif_file *self, failure *error);
/* In bytes, so far. */
uint64_t gif_file_size(const gif_file *self);
/* Without a commit, an older file stays. Harmless on NULL. */
void gif_file_close(gif_file *self);

#endif
