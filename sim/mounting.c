#include "sim/mounting.h"

#include <string.h>

#include "sim/panel.h"

bool oledsim_set_rotation(oledsim *sim, int degrees)
{
    if (sim == NULL || degrees < 0 || degrees >= 360 || degrees % 90 != 0) {
        return false;
    }
    sim->rotation = degrees;
    return true;
}

int oledsim_get_rotation(const oledsim *sim)
{
    return sim != NULL ? sim->rotation : 0;
}

static oledsim_frame *turn_a_quarter(oledsim_frame *frame)
{
    int channels = frame->channels;
    oledsim_frame *turned =
        oledsim_frame_create(frame->height, frame->width, channels, frame->max_level);
    for (int y = 0; turned != NULL && y < turned->height; y++) {
        for (int x = 0; x < turned->width; x++) {
            int from = (frame->height - 1 - x) * frame->width + y;
            memcpy(turned->levels + (y * turned->width + x) * channels,
                   frame->levels + from * channels, (size_t)channels);
        }
    }
    oledsim_frame_destroy(frame);
    return turned;
}

oledsim_frame *mounting_turn(oledsim_frame *upright, int degrees)
{
    oledsim_frame *frame = upright;
    for (int done = 0; frame != NULL && done < degrees; done += 90) {
        frame = turn_a_quarter(frame);
    }
    return frame;
}
