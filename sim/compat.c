/* The calls of 1.0 that use fixed-size structs, built on frames and named registers. What does not
 * fit such a struct is left out of it. */
#include <string.h>

#include "oledsim.h"
#include "sim/rules/mismatch.h"

/* NULL if the frame is larger than the structs of 1.0. */
static oledsim_frame *get_small_frame(oledsim *sim, oledsim_frame_kind kind)
{
    oledsim_frame *frame = oledsim_get_frame(sim, kind);
    if (frame != NULL && (frame->width > OLEDSIM_MAX_WIDTH || frame->height > OLEDSIM_MAX_HEIGHT)) {
        oledsim_frame_destroy(frame);
        return NULL;
    }
    return frame;
}

void oledsim_get_picture(oledsim *sim, oledsim_picture *picture)
{
    if (picture == NULL) {
        return;
    }
    memset(picture, 0, sizeof *picture);
    oledsim_frame *frame = get_small_frame(sim, OLEDSIM_FRAME_LEVELS);
    if (frame == NULL) {
        return;
    }
    picture->width = frame->width;
    picture->height = frame->height;
    const uint8_t *sample = frame->levels;
    for (int y = 0; y < frame->height; y++) {
        for (int x = 0; x < frame->width; x++) {
            for (int c = 0; c < frame->channels; c++) {
                picture->lit[y][x] |= *sample++ != 0;
            }
        }
    }
    oledsim_frame_destroy(frame);
}

void oledsim_get_light(oledsim *sim, oledsim_light *light)
{
    if (light == NULL) {
        return;
    }
    memset(light, 0, sizeof *light);
    oledsim_frame *frame = get_small_frame(sim, OLEDSIM_FRAME_LIGHT);
    if (frame == NULL) {
        return;
    }
    light->width = frame->width;
    light->height = frame->height;
    const float *sample = frame->light;
    for (int y = 0; y < frame->height; y++) {
        for (int x = 0; x < frame->width; x++) {
            for (int c = 0; c < frame->channels; c++) {
                light->level[y][x] += *sample++ / (float)frame->channels;
            }
        }
    }
    oledsim_frame_destroy(frame);
}

bool oledsim_dot(oledsim *sim, int x, int y)
{
    uint8_t levels[3];
    return oledsim_dot_levels(sim, x, y, levels) > 0 && (levels[0] | levels[1] | levels[2]) != 0;
}

bool oledsim_expect(oledsim *sim, const oledsim_picture *expected)
{
    if (expected == NULL) {
        return false;
    }
    uint8_t levels[OLEDSIM_MAX_HEIGHT * OLEDSIM_MAX_WIDTH];
    oledsim_frame frame = {sizeof frame, expected->width, expected->height, 1, 1, NULL, NULL};
    /* A picture that claims more than its struct holds has no levels, and so matches no glass. */
    if (frame.width > 0 && frame.width <= OLEDSIM_MAX_WIDTH && frame.height <= OLEDSIM_MAX_HEIGHT) {
        frame.levels = levels;
        for (int y = 0; y < frame.height; y++) {
            memcpy(levels + y * frame.width, expected->lit[y], (size_t)frame.width);
        }
    }
    return mismatch_check(sim, &frame, false);
}

bool oledsim_render(const oledsim_module *module, const oledsim_light *light, int scale,
                    uint8_t *rgb, size_t stride)
{
    if (light == NULL) {
        return false;
    }
    oledsim_frame *frame = oledsim_frame_create(OLEDSIM_MAX_WIDTH, OLEDSIM_MAX_HEIGHT, 1, 0);
    if (frame != NULL) {
        memcpy(frame->light, light->level, sizeof light->level);
    }
    bool rendered = oledsim_render_frame(module, frame, scale, rgb, stride);
    oledsim_frame_destroy(frame);
    return rendered;
}

/* Sets a field of the state from the register that has its name. */
#define READ(type, field) (state->field = (type)oledsim_register(sim, #field, 0))

static void read_registers(oledsim *sim, oledsim_state *state)
{
    READ(int, contrast);
    READ(int, multiplex);
    READ(int, offset);
    READ(int, start_line);
    READ(int, com_layout);
    READ(int, clock);
    READ(int, phases);
    READ(int, vcomh);
    READ(int, fade);
    READ(int, scroll_columns);
    READ(int, scroll_rows);
    READ(int, scroll_frames);
    READ(int, scroll_first_page);
    READ(int, scroll_last_page);
    READ(int, scroll_position);
    READ(int, fixed_rows);
    READ(int, scrolling_rows);
    READ(int, scan_slot);
    READ(int, scan_y);
    READ(bool, in_reset);
    READ(bool, display_on);
    READ(bool, dim);
    READ(bool, inverse);
    READ(bool, all_on);
    READ(bool, segment_remap);
    READ(bool, com_remap);
    READ(bool, zoom);
    READ(bool, locked);
    READ(bool, scrolling);
    READ(bool, pump_on);
    READ(double, panel_volts);
    READ(double, iref_ua);
    READ(double, vcomh_ratio);
    READ(double, fosc_hz);
    READ(double, frame_hz);
    READ(oledsim_time, row_period);
    READ(oledsim_time, frame_period);
    READ(uint64_t, frames);
    state->addressing = (oledsim_addressing)(int)oledsim_register(sim, "addressing", 0);
    state->rail_volts[OLEDSIM_RAIL_VDD] = oledsim_register(sim, "vdd_volts", 0);
    state->rail_volts[OLEDSIM_RAIL_VBAT] = oledsim_register(sim, "vbat_volts", 0);
    state->rail_volts[OLEDSIM_RAIL_VCC] = oledsim_register(sim, "vcc_volts", 0);
}

static void read_pointer(oledsim *sim, oledsim_state *state)
{
    READ(int, column);
    READ(int, page);
    READ(int, first_column);
    READ(int, last_column);
    READ(int, first_page);
    READ(int, last_page);
}

static void pack_pages(const oledsim_frame *ram, const oledsim_frame *written, oledsim_state *state)
{
    state->columns = ram->width;
    for (int y = 0; y < ram->height; y++) {
        for (int x = 0; x < ram->width; x++) {
            int seg = state->segment_remap ? ram->width - 1 - x : x;
            state->ram[y / 8][seg] |= (uint8_t)(ram->levels[y * ram->width + x] << y % 8);
            state->written[y / 8][seg] = written->levels[y * ram->width + x];
        }
    }
}

void oledsim_get_state(oledsim *sim, oledsim_state *state)
{
    if (state == NULL) {
        return;
    }
    memset(state, 0, sizeof *state);
    read_registers(sim, state);
    oledsim_frame *ram = get_small_frame(sim, OLEDSIM_FRAME_RAM);
    oledsim_frame *written = get_small_frame(sim, OLEDSIM_FRAME_WRITTEN);
    if (ram != NULL && written != NULL && ram->max_level == 1) {
        read_pointer(sim, state);
        pack_pages(ram, written, state);
    }
    oledsim_frame_destroy(ram);
    oledsim_frame_destroy(written);
}
