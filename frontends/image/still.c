/* The glass at one instant, as a file. */
#include <string.h>
#include <strings.h>

#include "base/output_file.h"
#include "image/gif_file.h"
#include "image/netpbm_file.h"
#include "image/png_file.h"

bool image_format_of(const char *path, image_format *format, failure *error)
{
    static const char *const endings[] = {[IMAGE_PNG] = ".png",
                                          [IMAGE_PBM] = ".pbm",
                                          [IMAGE_PGM] = ".pgm",
                                          [IMAGE_PPM] = ".ppm",
                                          [IMAGE_GIF] = ".gif"};
    const char *ending = strcmp(path, "-") == 0 ? endings[IMAGE_PNG] : strrchr(path, '.');
    for (size_t i = 0; ending != NULL && i < sizeof endings / sizeof endings[0]; i++) {
        if (strcasecmp(ending, endings[i]) == 0) {
            *format = (image_format)i;
            return true;
        }
    }
    fail(error, "%s: the name does not say what kind of picture to write", path);
    return fail_hint(error, "a name that ends in .png, .gif, .pbm, .pgm or .ppm");
}

static bool photograph(oledsim *sim, int scale, raster *image, failure *error)
{
    camera view = camera_for(sim, scale > 0 ? scale : IMAGE_PNG_SCALE);
    oledsim_frame *light = oledsim_get_frame(sim, OLEDSIM_FRAME_LIGHT);
    bool made = camera_shoot(&view, light, image, error);
    oledsim_frame_destroy(light);
    return made;
}

static bool write_png(const char *path, oledsim *sim, const oledsim_frame *levels, int scale,
                      failure *error)
{
    raster image = {0};
    bool written =
        photograph(sim, scale, &image, error) && png_file_write(path, &image, levels, error);
    raster_free(&image);
    return written;
}

static bool write_netpbm(const char *path, image_format format, const oledsim_frame *levels,
                         failure *error)
{
    if (format == IMAGE_PGM && levels->channels > 1) {
        fail(error, "%s: a PGM cannot hold the levels of colour glass", path);
        return fail_hint(error, "a name that ends in .ppm");
    }
    output_file file;
    if (!output_open(&file, path, error)) {
        return false;
    }
    netpbm_write(file.stream, format, levels);
    return output_commit(&file, error);
}

static bool write_gif(const char *path, oledsim *sim, int scale, failure *error)
{
    gif_file *gif = gif_file_open(path, sim, scale, error);
    oledsim_frame *light = oledsim_get_frame(sim, OLEDSIM_FRAME_LIGHT);
    bool written = gif != NULL && gif_file_add(gif, light, 0, error) && gif_file_commit(gif, error);
    oledsim_frame_destroy(light);
    gif_file_close(gif);
    return written;
}

bool image_write(const char *path, image_format format, oledsim *sim, int scale, failure *error)
{
    if (format == IMAGE_GIF) {
        return write_gif(path, sim, scale, error);
    }
    oledsim_frame *levels = oledsim_get_frame(sim, OLEDSIM_FRAME_MOUNTED);
    if (levels == NULL) {
        return fail_memory(error);
    }
    bool written = format == IMAGE_PNG ? write_png(path, sim, levels, scale, error)
                                       : write_netpbm(path, format, levels, error);
    oledsim_frame_destroy(levels);
    return written;
}

bool image_photograph_png(oledsim *sim, int scale, image_png *png, failure *error)
{
    raster image = {0};
    bool made = photograph(sim, scale, &image, error) && png_file_encode(&image, png, error);
    raster_free(&image);
    return made;
}
