/* A BMP is a 14-byte file header, an info header whose size tells its version, a palette or bit
 * masks, and the rows of pixels, each padded to four bytes. Numbers are little-endian. The bottom
 * row comes first unless the height is negative. */
#include "image/bmp_file.h"

enum { FILE_HEADER = 14, CORE_HEADER = 12, INFO_HEADER = 40, MASKS_AT = FILE_HEADER + INFO_HEADER };
enum { PLAIN = 0, RLE8 = 1, RLE4 = 2, BIT_FIELDS = 3, ALPHA_BIT_FIELDS = 6 };
enum { RLE_END_OF_ROW = 0, RLE_END_OF_PICTURE = 1, RLE_SKIP = 2 };
enum { ALPHA = RASTER_CHANNELS };

typedef struct {
    const char *name;
    const uint8_t *bytes;
    size_t size;
    int64_t width, height;
    bool top_row_first;
    uint32_t depth, coding;
    uint32_t masks[RASTER_CHANNELS + 1];
    size_t palette_at, palette_entry_size, palette_count, pixels_at;
} bmp_file;

/* What lies past the end of the file reads as 0. */
static uint32_t number_at(const bmp_file *file, size_t at, size_t length)
{
    uint32_t value = 0;
    for (size_t i = 0; i < length && at + i < file->size; i++) {
        value |= (uint32_t)file->bytes[at + i] << 8 * i;
    }
    return value;
}

static bool refuse(const bmp_file *file, size_t at, const char *cause, failure *error)
{
    fail(error, "%s: byte %zu: cannot read this BMP: %s", file->name, at, cause);
    return fail_hint(error, "save the picture again, as a BMP or a PNG");
}

static bool is_known_coding(uint32_t coding, uint32_t depth)
{
    switch (coding) {
    case PLAIN:
        return depth == 24 || (depth >= 1 && depth <= 32 && (depth & (depth - 1)) == 0);
    case RLE8:
        return depth == 8;
    case RLE4:
        return depth == 4;
    case BIT_FIELDS:
    case ALPHA_BIT_FIELDS:
        return depth == 16 || depth == 32;
    default:
        return false;
    }
}

static void read_masks(bmp_file *file, uint32_t header_size)
{
    static const uint32_t usual_16[] = {0x7C00, 0x03E0, 0x001F};
    static const uint32_t usual_24[] = {0xFF0000, 0x00FF00, 0x0000FF};
    bool has_masks = file->coding == BIT_FIELDS || file->coding == ALPHA_BIT_FIELDS;
    for (size_t c = 0; c < RASTER_CHANNELS; c++) {
        uint32_t usual = file->depth == 16 ? usual_16[c] : usual_24[c];
        file->masks[c] = has_masks ? number_at(file, MASKS_AT + 4 * c, 4) : usual;
    }
    bool has_alpha = file->coding == ALPHA_BIT_FIELDS || header_size >= INFO_HEADER + 16;
    file->masks[ALPHA] = has_masks && has_alpha ? number_at(file, MASKS_AT + 4 * ALPHA, 4) : 0;
}

static bool read_header(bmp_file *file, failure *error)
{
    uint32_t header_size = number_at(file, FILE_HEADER, 4);
    bool is_core = header_size == CORE_HEADER;
    file->pixels_at = number_at(file, 10, 4);
    if (file->size < FILE_HEADER + CORE_HEADER || file->pixels_at > file->size) {
        return refuse(file, file->size, "it is cut off", error);
    }
    if ((!is_core && header_size < INFO_HEADER) ||
        (uint64_t)FILE_HEADER + header_size > file->pixels_at) {
        return refuse(file, FILE_HEADER, "its header has no known size", error);
    }
    file->width = is_core ? (int64_t)number_at(file, 18, 2) : (int32_t)number_at(file, 18, 4);
    file->height = is_core ? (int64_t)number_at(file, 20, 2) : (int32_t)number_at(file, 22, 4);
    file->top_row_first = file->height < 0;
    file->height = file->top_row_first ? -file->height : file->height;
    file->depth = number_at(file, is_core ? 24 : 28, 2);
    file->coding = is_core ? PLAIN : number_at(file, 30, 4);
    if (!is_known_coding(file->coding, file->depth)) {
        return refuse(file, 28, "its depth or compression is unknown", error);
    }
    file->palette_at = FILE_HEADER + (size_t)header_size;
    file->palette_entry_size = is_core ? 3 : 4;
    file->palette_count = (file->pixels_at - file->palette_at) / file->palette_entry_size;
    read_masks(file, header_size);
    return true;
}

/* The field under a mask, stretched to 8 bits. */
static uint32_t field_of(uint32_t pixel, uint32_t mask)
{
    return mask == 0 ? 0 : (uint32_t)(((uint64_t)(pixel & mask) * UINT8_MAX + mask / 2) / mask);
}

/* False if the pixel lies outside the image, or names a colour that the palette lacks. */
static bool put_pixel(const bmp_file *file, raster *image, int64_t x, int64_t row, uint32_t pixel)
{
    if (x >= file->width || row >= file->height) {
        return false;
    }
    uint32_t colour = 0;
    if (file->depth > 8) {
        uint32_t opacity =
            file->masks[ALPHA] != 0 ? field_of(pixel, file->masks[ALPHA]) : UINT8_MAX;
        for (int c = 0; c < RASTER_CHANNELS; c++) {
            colour = colour << 8 | field_of(pixel, file->masks[c]) * opacity / UINT8_MAX;
        }
    } else if (pixel < file->palette_count) {
        colour = number_at(file, file->palette_at + pixel * file->palette_entry_size, 3);
    } else {
        return false;
    }
    raster_set(image, (int)x, (int)(file->top_row_first ? row : file->height - 1 - row), colour);
    return true;
}

/* Pixel `index` of those that begin at byte `at`. Small pixels fill a byte from its top bit. */
static uint32_t packed_pixel(const bmp_file *file, size_t at, size_t index)
{
    size_t bit = index * file->depth;
    if (file->depth >= 8) {
        return number_at(file, at + bit / 8, file->depth / 8);
    }
    return number_at(file, at + bit / 8, 1) >> (8 - file->depth - bit % 8) &
           ((1U << file->depth) - 1);
}

static bool read_rows(const bmp_file *file, raster *image, failure *error)
{
    size_t stride = ((size_t)file->width * file->depth + 31) / 32 * 4;
    if (file->size - file->pixels_at < stride * (size_t)file->height) {
        return refuse(file, file->size, "it is cut off", error);
    }
    for (int row = 0; row < file->height; row++) {
        size_t at = file->pixels_at + (size_t)row * stride;
        for (int x = 0; x < file->width; x++) {
            if (!put_pixel(file, image, x, row, packed_pixel(file, at, (size_t)x))) {
                return refuse(file, at, "a pixel's colour is not in the palette", error);
            }
        }
    }
    return true;
}

/* Each pair of bytes is a count and a byte to repeat, or 0 and an escape. An escape of 3 or more
 * counts the plain pixels that follow, padded to two bytes. */
static bool read_runs(const bmp_file *file, raster *image, failure *error)
{
    int64_t x = 0;
    int64_t row = 0;
    for (size_t at = file->pixels_at; at + 2 <= file->size;) {
        size_t repeats = file->bytes[at];
        size_t escape = file->bytes[at + 1];
        at += 2;
        if (repeats == 0 && escape == RLE_END_OF_PICTURE) {
            return true;
        }
        if (repeats == 0 && escape == RLE_END_OF_ROW) {
            x = 0;
            row++;
        } else if (repeats == 0 && escape == RLE_SKIP) {
            x += number_at(file, at, 1);
            row += number_at(file, at + 1, 1);
            at += 2;
        } else {
            for (size_t i = 0; i < (repeats > 0 ? repeats : escape); i++, x++) {
                uint32_t pixel = repeats > 0 ? packed_pixel(file, at - 1, i % (8 / file->depth))
                                             : packed_pixel(file, at, i);
                /* Some writers code a row's padding too. */
                bool is_padding = x >= file->width && x < file->width + 8;
                if (!is_padding && !put_pixel(file, image, x, row, pixel)) {
                    return refuse(file, at - 2, "a run leaves the picture or the palette", error);
                }
            }
            at += repeats > 0 ? 0 : (escape * file->depth + 15) / 16 * 2;
        }
    }
    return refuse(file, file->size, "it is cut off", error);
}

bool bmp_recognise(const uint8_t *bytes, size_t size)
{
    return size >= 2 && bytes[0] == 'B' && bytes[1] == 'M';
}

bool bmp_decode(const char *name, const uint8_t *bytes, size_t size, raster *image, failure *error)
{
    bmp_file file = {.name = name, .bytes = bytes, .size = size};
    return read_header(&file, error) &&
           raster_create_for(name, file.width, file.height, image, error) &&
           (file.coding == RLE8 || file.coding == RLE4 ? read_runs : read_rows)(&file, image,
                                                                                error);
}
