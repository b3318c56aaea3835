/* Frames: pictures of the glass and of RAM, of any size and depth. */
#include <stdlib.h>

#include "core/ram.h"
#include "sim/modules/wiring.h"
#include "sim/mounting.h"
#include "sim/panel.h"

static bool is_side(int dots)
{
    return dots >= 1 && dots <= OLEDSIM_MAX_FRAME_SIDE;
}

oledsim_frame *oledsim_frame_create(int width, int height, int channels, int max_level)
{
    if (!is_side(width) || !is_side(height) || (channels != 1 && channels != 3) || max_level < 0 ||
        max_level > UINT8_MAX) {
        return NULL;
    }
    bool is_light = max_level == 0;
    size_t count = (size_t)width * (size_t)height * (size_t)channels;
    /* The samples follow the struct in the same allocation. */
    oledsim_frame *frame = calloc(1, sizeof *frame + count * (is_light ? sizeof(float) : 1));
    if (frame != NULL) {
        void *samples = frame + 1;
        *frame = (oledsim_frame){.size = sizeof *frame,
                                 .width = width,
                                 .height = height,
                                 .channels = channels,
                                 .max_level = max_level,
                                 .levels = is_light ? NULL : samples,
                                 .light = is_light ? samples : NULL};
    }
    return frame;
}

void oledsim_frame_destroy(oledsim_frame *frame)
{
    free(frame);
}

static oledsim_frame *glass_frame(const oledsim *sim, bool is_light)
{
    oledsim_frame *frame =
        oledsim_frame_create(sim->module.width, sim->module.height, 1, is_light ? 0 : 1);
    if (frame != NULL && is_light) {
        glass_fill_light(sim, frame->light);
    }
    for (int y = 0; frame != NULL && !is_light && y < frame->height; y++) {
        for (int x = 0; x < frame->width; x++) {
            frame->levels[y * frame->width + x] = glass_level(&sim->glass, x, y);
        }
    }
    return frame;
}

static oledsim_frame *ram_frame(const chip *silicon, bool is_written)
{
    oledsim_frame *frame = oledsim_frame_create(silicon->model->columns, ROWS, 1, 1);
    for (int y = 0; frame != NULL && y < frame->height; y++) {
        for (int x = 0; x < frame->width; x++) {
            int seg = chip_remap_column(silicon, x);
            frame->levels[y * frame->width + x] =
                is_written ? silicon->written[y / 8][seg] : silicon->ram[y / 8][seg] >> y % 8 & 1;
        }
    }
    return frame;
}

oledsim_frame *oledsim_get_frame(oledsim *sim, oledsim_frame_kind kind)
{
    if (sim == NULL) {
        return NULL;
    }
    sim_catch_up(sim);
    switch (kind) {
    case OLEDSIM_FRAME_LEVELS:
    case OLEDSIM_FRAME_LIGHT:
        return glass_frame(sim, kind == OLEDSIM_FRAME_LIGHT);
    case OLEDSIM_FRAME_MOUNTED:
        return mounting_turn(glass_frame(sim, false), sim->rotation);
    case OLEDSIM_FRAME_RAM:
    case OLEDSIM_FRAME_WRITTEN:
        return ram_frame(&sim->chip, kind == OLEDSIM_FRAME_WRITTEN);
    }
    return NULL;
}

int oledsim_dot_levels(oledsim *sim, int x, int y, uint8_t levels[3])
{
    if (!sim_can_fill(sim, levels, 3)) {
        return 0;
    }
    levels[0] = levels[1] = levels[2] = 0;
    if (!wiring_has_dot(&sim->module, x, y)) {
        return 0;
    }
    sim_catch_up(sim);
    levels[0] = glass_level(&sim->glass, x, y);
    return 1;
}
