#include "image/frames.h"

#include <math.h>

int rescale_level(int level, int from_max, int to_max)
{
    return (level * to_max + from_max / 2) / from_max;
}

int frame_level(const oledsim_frame *levels, int x, int y, int channel)
{
    return levels->levels[(y * levels->width + x) * levels->channels + channel % levels->channels];
}

bool frame_is_lit(const oledsim_frame *levels, int x, int y)
{
    bool is_inside = x >= 0 && x < levels->width && y >= 0 && y < levels->height;
    return is_inside && frame_colour(levels, x, y) != 0;
}

uint32_t frame_colour(const oledsim_frame *levels, int x, int y)
{
    uint32_t colour = 0;
    for (int c = 0; c < 3; c++) {
        colour = colour << 8 | (uint32_t)rescale_level(frame_level(levels, x, y, c),
                                                       levels->max_level, UINT8_MAX);
    }
    return colour;
}

bool light_matches(const oledsim_frame *a, const oledsim_frame *b)
{
    if (a == NULL || b == NULL || a->width != b->width || a->height != b->height ||
        a->channels != b->channels) {
        return false;
    }
    for (int i = 0; i < a->width * a->height * a->channels; i++) {
        /* Half a per cent is under one step of sRGB. */
        if (fabsf(a->light[i] - b->light[i]) > 0.005F * a->light[i] + 1e-5F) {
            return false;
        }
    }
    return true;
}

oledsim_chip_info module_chip(const oledsim_module *module)
{
    oledsim_chip_info info = {.size = sizeof info};
    oledsim_get_chip_info(module->chip, &info);
    return info;
}

bool module_is_monochrome(const oledsim_module *module)
{
    return module_chip(module).max_level == 1;
}

int module_channels(const oledsim_module *module)
{
    return module_chip(module).channels;
}
