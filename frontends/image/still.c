/* The glass at one instant, as a file. */
#include <string.h>
#include <strings.h>

#include "base/output_file.h"
#include "image/gif_file.h"
#include "image/pbm_file.h"
#include "image/png_file.h"

bool image_format_of(const char *path, image_format *format, failure *error)
{
    static const char *const endings[] = {
        [IMAGE_PNG] = ".png", [IMAGE_PBM] = ".pbm", [IMAGE_GIF] = ".gif"};
    const char *ending = strcmp(path, "-") == 0 ? endings[IMAGE_PNG] : strrchr(path, '.');
    for (size_t i = 0; ending != NULL && i < sizeof endings / sizeof endings[0]; i++) {
        if (strcasecmp(ending, endings[i]) == 0) {
            *format = (image_format)i;
            return true;
        }
    }
    fail(error, "%s: the name does not say what kind of picture to write", path);
    return fail_hint(error, "a name that ends in .png, .pbm or .gif");
}

static bool photograph(oledsim *sim, int scale, raster *image, failure *error)
{
    oledsim_light light;
    oledsim_get_light(sim, &light);
    return raster_photograph(image, oledsim_get_config(sim)->module, &light,
                             scale > 0 ? scale : IMAGE_PNG_SCALE, error);
}

static bool write_png(const char *path, oledsim *sim, int scale, failure *error)
{
    oledsim_picture dots;
    oledsim_get_picture(sim, &dots);
    raster image = {0};
    bool written =
        photograph(sim, scale, &image, error) && png_file_write(path, &image, &dots, error);
    raster_free(&image);
    return written;
}

static bool write_pbm(const char *path, oledsim *sim, failure *error)
{
    output_file file;
    if (!output_open(&file, path, error)) {
        return false;
    }
    oledsim_picture dots;
    oledsim_get_picture(sim, &dots);
    pbm_write(file.stream, &dots);
    return output_commit(&file, error);
}

static bool write_gif(const char *path, oledsim *sim, int scale, failure *error)
{
    oledsim_light light;
    oledsim_get_light(sim, &light);
    gif_file *gif = gif_file_open(path, oledsim_get_config(sim)->module, scale, error);
    bool written =
        gif != NULL && gif_file_add(gif, &light, 0, error) && gif_file_commit(gif, error);
    gif_file_close(gif);
    return written;
}

bool image_write(const char *path, image_format format, oledsim *sim, int scale, failure *error)
{
    if (format == IMAGE_PBM) {
        return write_pbm(path, sim, error);
    }
    return (format == IMAGE_GIF ? write_gif : write_png)(path, sim, scale, error);
}

bool image_photograph_png(oledsim *sim, int scale, image_png *png, failure *error)
{
    raster image = {0};
    bool made = photograph(sim, scale, &image, error) && png_file_encode(&image, png, error);
    raster_free(&image);
    return made;
}
