#include "image/png_file.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "base/output_file.h"
#include "image/frames.h"
#include "image/netpbm_file.h"

/* A private chunk: a version byte, the CRC-32 of the pixels, and a PBM, PGM or PPM. The CRC disowns
 * the dots once an editor has changed the pixels. */
static const png_byte dots_chunk[] = "olED";
enum { DOTS_VERSION = 1, DOTS_HEADER = 5 };

enum { SIGNATURE_SIZE = 8 };

static uint32_t pixel_crc(const raster *image)
{
    size_t size = (size_t)image->width * (size_t)image->height * RASTER_CHANNELS;
    return (uint32_t)crc32_z(0, image->rgb, size);
}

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

/* ---- Writing ------------------------------------------------------------------------------- */

/* The stream's owner checks it for errors, and knows their cause. */
static void write_bytes(png_structp png, png_bytep bytes, size_t size)
{
    fwrite(bytes, 1, size, png_get_io_ptr(png));
}

static bool write_guarded(png_structp png, png_infop info, const raster *image, const char *chunk,
                          size_t chunk_size)
{
    if (setjmp(png_jmpbuf(png)) != 0) {
        return false;
    }
    png_set_IHDR(png, info, (png_uint_32)image->width, (png_uint_32)image->height, 8,
                 PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT,
                 PNG_FILTER_TYPE_DEFAULT);
    png_set_sRGB(png, info, PNG_sRGB_INTENT_PERCEPTUAL);
    png_set_filter(png, PNG_FILTER_TYPE_BASE, PNG_FILTER_UP);
    png_write_info(png, info);
    if (chunk != NULL) {
        png_write_chunk(png, dots_chunk, (png_const_bytep)chunk, chunk_size);
    }
    for (int y = 0; y < image->height; y++) {
        png_write_row(png, raster_at(image, 0, y));
    }
    png_write_end(png, NULL);
    return true;
}

static bool pack_dots(const raster *image, const oledsim_frame *dots, char **chunk, size_t *size)
{
    FILE *out = open_memstream(chunk, size);
    if (out == NULL) {
        return false;
    }
    png_byte header[DOTS_HEADER] = {DOTS_VERSION};
    png_save_uint_32(header + 1, pixel_crc(image));
    fwrite(header, 1, sizeof header, out);
    netpbm_write(out, netpbm_format_for(dots), dots);
    return fclose(out) == 0;
}

static bool write_stream(FILE *out, const raster *image, const oledsim_frame *dots, failure *error)
{
    libpng_message problem = {"out of memory"};
    char *chunk = NULL;
    size_t chunk_size = 0;
    png_structp png =
        png_create_write_struct(PNG_LIBPNG_VER_STRING, &problem, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    png_set_write_fn(png, out, write_bytes, NULL);
    bool written = info != NULL && (dots == NULL || pack_dots(image, dots, &chunk, &chunk_size)) &&
                   write_guarded(png, info, image, chunk, chunk_size);
    png_destroy_write_struct(&png, &info);
    free(chunk);
    return written || fail(error, "cannot make a PNG: %s", problem.text);
}

bool png_file_write(const char *path, const raster *image, const oledsim_frame *dots,
                    failure *error)
{
    output_file file;
    bool written = output_open(&file, path, error) &&
                   write_stream(file.stream, image, dots, error) && output_commit(&file, error);
    output_discard(&file);
    return written;
}

bool png_file_encode(const raster *image, image_png *png, failure *error)
{
    *png = (image_png){.width = image->width, .height = image->height};
    char *bytes = NULL;
    FILE *out = open_memstream(&bytes, &png->size);
    if (out == NULL) {
        return fail_memory(error);
    }
    bool written = write_stream(out, image, NULL, error) && (!ferror(out) || fail_memory(error));
    written = (fclose(out) == 0 || fail_memory(error)) && written;
    if (!written) {
        free(bytes);
        return false;
    }
    png->bytes = (uint8_t *)bytes;
    return true;
}

/* ---- Reading ------------------------------------------------------------------------------- */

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
           chunk->data[0] == DOTS_VERSION && png_get_uint_32(chunk->data + 1) == pixel_crc(image) &&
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
