/* The page has neither libpng nor giflib. It offers no animation and takes no expected picture, but
 * the code for still pictures and sessions refers to them. */
#include "image/gif_file.h"
#include "image/png_file.h"

static bool fail_absent(const char *name, failure *error)
{
    return fail(error, "%s: only oledsim's command line can use this kind of picture", name);
}

bool png_file_recognise(const uint8_t *bytes, size_t size)
{
    (void)bytes;
    (void)size;
    return false;
}

bool png_file_decode(const char *name, const uint8_t *bytes, size_t size, raster *image,
                     png_dots *dots, failure *error)
{
    (void)bytes;
    (void)size;
    *image = (raster){0};
    *dots = (png_dots){0};
    return fail_absent(name, error);
}

gif_file *gif_file_open(const char *path, const oledsim *sim, int scale, failure *error)
{
    (void)sim;
    (void)scale;
    fail_absent(path, error);
    return NULL;
}

bool gif_file_add(gif_file *self, const oledsim_frame *light, oledsim_time duration, failure *error)
{
    (void)self;
    (void)light;
    (void)duration;
    return fail_absent("GIF", error);
}

bool gif_file_commit(gif_file *self, failure *error)
{
    (void)self;
    return fail_absent("GIF", error);
}

void gif_file_close(gif_file *self)
{
    (void)self;
}
