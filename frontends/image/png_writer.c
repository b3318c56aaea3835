/* Writing needs so little of PNG that zlib is enough, which lets the web page do it too. */
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "base/output_file.h"
#include "image/frames.h"
#include "image/netpbm_file.h"
#include "image/png_file.h"

enum { BITS = 8, COLOUR_TYPE_RGB = 2, FILTER_UP = 2, INTENT_PERCEPTUAL = 0 };

uint32_t png_pixel_crc(const raster *image)
{
    size_t size = (size_t)image->width * (size_t)image->height * RASTER_CHANNELS;
    return (uint32_t)crc32_z(0, image->rgb, size);
}

static void store_number(uint8_t *into, uint32_t number)
{
    for (int i = 0; i < 4; i++) {
        into[i] = (uint8_t)(number >> (24 - 8 * i));
    }
}

static void write_number(FILE *out, uint32_t number)
{
    uint8_t bytes[4];
    store_number(bytes, number);
    fwrite(bytes, 1, sizeof bytes, out);
}

/* The stream's owner checks it for errors, and knows their cause. */
static void write_chunk(FILE *out, const char *type, const void *body, size_t size)
{
    write_number(out, (uint32_t)size);
    fputs(type, out);
    fwrite(body, 1, size, out);
    write_number(out, (uint32_t)crc32_z(crc32_z(0, (const Bytef *)type, 4), body, size));
}

static bool write_dots(FILE *out, const raster *image, const oledsim_frame *dots)
{
    char *body = NULL;
    size_t size = 0;
    FILE *memory = open_memstream(&body, &size);
    if (memory == NULL) {
        return false;
    }
    fputc(PNG_DOTS_VERSION, memory);
    write_number(memory, png_pixel_crc(image));
    netpbm_write(memory, netpbm_format_for(dots), dots);
    bool whole = fclose(memory) == 0;
    if (whole) {
        write_chunk(out, PNG_DOTS_CHUNK, body, size);
    }
    free(body);
    return whole;
}

/* Each row is given as its difference from the one above, which suits a grid of dots. */
static void filter_rows(const raster *image, size_t row_size, uint8_t *into)
{
    for (int y = 0; y < image->height; y++) {
        const uint8_t *row = raster_at(image, 0, y);
        const uint8_t *above = y > 0 ? row - row_size : NULL;
        *into++ = FILTER_UP;
        for (size_t i = 0; i < row_size; i++) {
            *into++ = (uint8_t)(row[i] - (above != NULL ? above[i] : 0));
        }
    }
}

static bool write_pixels(FILE *out, const raster *image)
{
    size_t row_size = (size_t)image->width * RASTER_CHANNELS;
    size_t size = (row_size + 1) * (size_t)image->height;
    uLongf packed_size = size + size / 64 + 64; /* more than deflate ever needs */
    uint8_t *rows = malloc(size);
    uint8_t *packed = malloc(packed_size);
    bool whole = rows != NULL && packed != NULL;
    if (whole) {
        filter_rows(image, row_size, rows);
        whole = compress(packed, &packed_size, rows, size) == Z_OK;
    }
    if (whole) {
        write_chunk(out, "IDAT", packed, packed_size);
    }
    free(rows);
    free(packed);
    return whole;
}

static bool write_stream(FILE *out, const raster *image, const oledsim_frame *dots, failure *error)
{
    uint8_t header[13] = {[8] = BITS, [9] = COLOUR_TYPE_RGB};
    store_number(header, (uint32_t)image->width);
    store_number(header + 4, (uint32_t)image->height);
    fputs("\x89PNG\r\n\x1A\n", out);
    write_chunk(out, "IHDR", header, sizeof header);
    write_chunk(out, "sRGB", &(uint8_t){INTENT_PERCEPTUAL}, 1);
    if ((dots != NULL && !write_dots(out, image, dots)) || !write_pixels(out, image)) {
        return fail_memory(error);
    }
    write_chunk(out, "IEND", "", 0);
    return true;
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
