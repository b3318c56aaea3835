/* Any PNG, through libpng. */
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "image/frames.h"
#include "image/netpbm_file.h"
#include "image/png_file.h"

static const png_byte dots_chunk[] = PNG_DOTS_CHUNK;
enum { DOTS_HEADER = 5 };

enum { SIGNATURE_SIZE = 8 };

typedef struct {
    char text[200];
} libpng_message;

static void on_error(png_structp png, png_const_charp message)
{
    libpng_message *problem = png_get_error_ptr(png);
    snprintf(problem->text, sizeof problem->text, "%s", message);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message)
{
    (void)png;
    (void)message;
}

typedef struct {
    const uint8_t *next;
    size_t left;
} input;

static void read_bytes(png_structp png, png_bytep bytes, size_t size)
{
    input *in = png_get_io_ptr(png);
    if (size > in->left) {
        png_error(png, "it is cut off");
    }
    memcpy(bytes, in->next, size);
    in->next += size;
    in->left -= size;
}

static void read_pixels(png_structp png, png_infop info, raster *image)
{
    png_set_crc_action(png, PNG_CRC_ERROR_QUIT, PNG_CRC_ERROR_QUIT);
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_ALWAYS, dots_chunk, 1);
    png_read_info(png, info);
    png_uint_32 width = png_get_image_width(png, info);
    png_uint_32 height = png_get_image_height(png, info);
    if ((uint64_t)width * height > RASTER_MAX_PIXELS) {
        png_error(png, "it has over 100 million pixels");
    }
    png_color_16 black = {0};
    png_set_expand(png);
    png_set_scale_16(png);
    png_set_gray_to_rgb(png);
    png_set_background(png, &black, PNG_BACKGROUND_GAMMA_SCREEN, 0, 1);
    int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    failure unused;
    if (png_get_rowbytes(png, info) != (size_t)width * RASTER_CHANNELS ||
        !raster_create(image, (int)width, (int)height, &unused)) {
        png_error(png, "it does not fit in memory");
    }
    for (int row = 0; row < passes * image->height; row++) {
        png_read_row(png, raster_at(image, 0, row % image->height), NULL);
    }
    png_read_end(png, info);
}

static bool read_guarded(png_structp png, png_infop info, raster *image)
{
    if (setjmp(png_jmpbuf(png)) != 0) {
        return false;
    }
    read_pixels(png, info, image);
    return true;
}

static bool unpack_dots(png_structp png, png_infop info, const raster *image, png_dots *dots)
{
    png_unknown_chunkp chunk = NULL;
    failure unused;
    return png_get_unknown_chunks(png, info, &chunk) > 0 && chunk->size > DOTS_HEADER &&
           chunk->data[0] == PNG_DOTS_VERSION &&
           png_get_uint_32(chunk->data + 1) == png_pixel_crc(image) &&
           netpbm_decode("", chunk->data + DOTS_HEADER, chunk->size - DOTS_HEADER, &dots->image,
                         &dots->maxval, &unused) &&
           dots->image.width <= LARGEST_GLASS_SIDE && dots->image.height <= LARGEST_GLASS_SIDE;
}

bool png_file_recognise(const uint8_t *bytes, size_t size)
{
    return size >= SIGNATURE_SIZE / 2 && png_sig_cmp(bytes, 0, SIGNATURE_SIZE / 2) == 0;
}

bool png_file_decode(const char *name, const uint8_t *bytes, size_t size, raster *image,
                     png_dots *dots, failure *error)
{
    libpng_message problem = {"out of memory"};
    input in = {bytes, size};
    *image = (raster){0};
    *dots = (png_dots){0};
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, &problem, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    png_set_read_fn(png, &in, read_bytes);
    bool decoded = info != NULL && read_guarded(png, info, image);
    if (!decoded || !unpack_dots(png, info, image, dots)) {
        raster_free(&dots->image);
    }
    png_destroy_read_struct(&png, &info, NULL);
    if (!decoded) {
        raster_free(image);
        fail(error, "%s: byte %zu: cannot read this PNG: %s", name, size - in.left, problem.text);
        return fail_hint(error, "save the picture again, or make one with `oledsim render`");
    }
    return true;
}
