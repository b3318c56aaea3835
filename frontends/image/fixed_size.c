/* Expected pictures for callers that do not use frames yet. */
#include <stdlib.h>

#include "base/output_file.h"
#include "image/frames.h"
#include "image/image.h"

bool image_read_expected(const char *path, const oledsim_module *module, oledsim_picture *expected,
                         failure *error)
{
    oledsim_frame *frame = image_load_expected(path, module, 0, error);
    if (frame == NULL) {
        return false;
    }
    *expected = (oledsim_picture){.width = frame->width, .height = frame->height};
    for (int y = 0; y < OLEDSIM_MAX_HEIGHT; y++) {
        for (int x = 0; x < OLEDSIM_MAX_WIDTH; x++) {
            expected->lit[y][x] = frame_is_lit(frame, x, y);
        }
    }
    oledsim_frame_destroy(frame);
    return true;
}

static oledsim_frame *frame_of(const oledsim_picture *picture)
{
    oledsim_frame *frame = oledsim_frame_create(picture->width, picture->height, 1, 1);
    for (int y = 0; frame != NULL && y < picture->height && y < OLEDSIM_MAX_HEIGHT; y++) {
        for (int x = 0; x < picture->width && x < OLEDSIM_MAX_WIDTH; x++) {
            frame->levels[y * picture->width + x] = picture->lit[y][x];
        }
    }
    return frame;
}

bool image_difference_png(const oledsim_picture *expected, const oledsim_picture *actual,
                          image_png *png, failure *error)
{
    oledsim_frame *wanted = frame_of(expected);
    oledsim_frame *shown = frame_of(actual);
    bool drawn = image_draw_difference(wanted, shown, png, error);
    oledsim_frame_destroy(wanted);
    oledsim_frame_destroy(shown);
    return drawn;
}

bool image_write_difference(const char *path, const oledsim_picture *expected,
                            const oledsim_picture *actual, failure *error)
{
    image_png png = {0};
    output_file file = {0};
    bool written =
        image_difference_png(expected, actual, &png, error) && output_open(&file, path, error);
    if (written) {
        fwrite(png.bytes, 1, png.size, file.stream);
        written = output_commit(&file, error);
    }
    free(png.bytes);
    return written;
}
