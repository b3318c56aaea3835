/* Small questions about the library's frames. */
#ifndef OLEDSIM_IMAGE_FRAMES_H
#define OLEDSIM_IMAGE_FRAMES_H

#include "oledsim.h"

/* In dots. No chip drives more. */
enum { LARGEST_GLASS_SIDE = 480 };

/* The nearest level on a scale of 0 to `to_max`. */
int rescale_level(int level, int from_max, int to_max);
/* One channel stands for all three. */
int frame_level(const oledsim_frame *levels, int x, int y, int channel);
/* Whether any channel is above 0. False outside the frame. */
bool frame_is_lit(const oledsim_frame *levels, int x, int y);
/* The levels stretched to 0xRRGGBB. */
uint32_t frame_colour(const oledsim_frame *levels, int x, int y);

/* Whether two frames of light would look the same. False if either is NULL. */
bool light_matches(const oledsim_frame *a, const oledsim_frame *b);

oledsim_chip_info module_chip(const oledsim_module *module);
/* 1-bit glass, whose dots are only lit or unlit. */
bool module_is_monochrome(const oledsim_module *module);
/* 1, or 3 for red, green and blue. */
int module_channels(const oledsim_module *module);

#endif
