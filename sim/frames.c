/* Frames: pictures of the glass and of RAM, of any size and depth. */
#include <stdlib.h>

#include "sim/glass.h"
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

static uint8_t *dot_of(oledsim_frame *frame, int x, int y)
{
    return frame->levels + (y * frame->width + x) * frame->channels;
}

static oledsim_frame *glass_frame(const oledsim *sim, bool is_light)
{
    const chip_model *model = sim->chip.model;
    oledsim_frame *frame = oledsim_frame_create(sim->module.width, sim->module.height,
                                                model->channels, is_light ? 0 : model->max_level);
    if (frame != NULL && is_light) {
        glass_fill_light(sim, frame->light);
    }
    for (int y = 0; frame != NULL && !is_light && y < frame->height; y++) {
        for (int x = 0; x < frame->width; x++) {
            glass_levels(sim, x, y, dot_of(frame, x, y));
        }
    }
    return frame;
}

static oledsim_frame *ram_frame(const oledsim *sim, bool is_written)
{
    const chip_model *model = sim->chip.model;
    oledsim_frame *frame = oledsim_frame_create(
        model->columns * model->dots_per_column, model->pages * model->rows_per_page,
        is_written ? 1 : model->channels, is_written ? 1 : model->max_level);
    driven_row row;
    for (row.ram_row = 0; frame != NULL && row.ram_row < model->coms; row.ram_row++) {
        model->family->read_row(&sim->chip, &row);
        for (int seg = 0; seg < model->segs; seg++) {
            ram_position at =
                ram_position_of(model, model->family->locate(&sim->chip, seg, row.ram_row));
            uint8_t *dot = dot_of(frame, at.x, at.y);
            if (is_written) {
                *dot = row.written[seg];
            }
            for (int pin = 0; !is_written && pin < model->channels; pin++) {
                dot[wiring_channel(&sim->module, pin)] = row.levels[seg * model->channels + pin];
            }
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
        return ram_frame(sim, kind == OLEDSIM_FRAME_WRITTEN);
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
    glass_levels(sim, x, y, levels);
    return sim->chip.model->channels;
}
